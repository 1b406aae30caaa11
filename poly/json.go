package poly

import "encoding/json"

// MarshalJSON writes the names as an array of strings, and the zero value as null.
func (n Names) MarshalJSON() ([]byte, error) {
	if !n.bounded {
		return []byte("null"), nil
	}
	return json.Marshal(append([]string{}, n.list...))
}

// UnmarshalJSON reads what MarshalJSON writes, and refuses what [NewNames] refuses.
func (n *Names) UnmarshalJSON(text []byte) error {
	var list []string
	if err := json.Unmarshal(text, &list); err != nil {
		return err
	}
	if list == nil { // by the convention of encoding/json, null changes nothing
		return nil
	}
	names, err := NewNames(list...)
	if err == nil {
		*n = names
	}
	return err
}
