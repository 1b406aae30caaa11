package pasted

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

var (
	callee = Pattern(`^(?:(?:np|numpy|sp|sym|sympy|scipy|sparse|pd|pandas|torch|jnp|LinearAlgebra)(?:\.|:-))*([\w.]+)(\{[\w{}, ]*\})? ?`)
	// The calls that only make a matrix of their data, and those that make a space of matrices.
	constructor = Pattern(`^(?:(?:Imm|M)utable(?:Dense|Sparse)?|Sparse|Dense|mutable)?[Mm]atrix$|^(?:as\.?)?(?:[Aa]rray|matrix)$|` +
		`^(?:[Mm]at|map|tensor|DataFrame|SparseArray|MatrixForm|rtable|structure|rbind|cbind|sym|sparse|full|double|single|u?int\d+)$`)
	matrixSpace = Pattern(`^(?:R|K)?(?:Matrix(?:Space|Algebra|Ring)|matrix_(?:space|ring))$`)
	// The rings and types that lie in the real or the complex numbers.
	numberRing = Pattern(`^(?:Q|Z|QQ|ZZ|RR|CC|RDF|CDF|SR|AA|QQbar|RR_\d+|(?:Rationals|Integers|RationalField|IntegerRing|RealField)\(\)|` +
		`(?:np\.|numpy\.|torch\.)?(?:[Ff]loat|U?[Ii]nt|[Cc]omplexF?|double)\d*_?|Big(?:Int|Float)|Rational|Real|Any|object|anything|rational|integer|numeric|float\[8\])$`)
	wholeType  = Pattern(`(?i)^(?:\w+\.)?(?:u?int|bigint|zz?$)`)
	freeModule = Pattern(`^(\w+)\^(\d+)$`)          // Macaulay2's QQ^2
	count      = Pattern(`^(?:1 ?\.\. ?)?(\d+)L?$`) // also as Maple's range, or as R's integer
	reshaping  = Pattern(`^\.reshape\(\(?(\d+), ?(\d+)\)?\)$`)
	keyword    = Pattern(`(?s)^([\w.]+)\s*=\s*(.*)$`)
	pair       = Pattern(`^(?:c?\(|[\[{])\s*(\d+)L?\s*,\s*(\d+)L?\s*[)\]}]$`)
)

var truthValues = []string{"TRUE", "T", "FALSE", "F"}

// harmlessKeywords say how a matrix is stored or labelled.
var harmlessKeywords = strings.Fields("storage sparse immutable copy dimnames .Dimnames columns index")

// isKeyword reports whether a name before = is that of an argument on a line of its own.
func isKeyword(name string) bool {
	return slices.Contains(harmlessKeywords, name) || slices.Contains(strings.Fields("order dtype datatype shape nrow ncol byrow dim"), name)
}

// A construction is what the arguments of a constructor say.
type construction struct {
	name          string
	data          []string
	counts        []string // of rows and columns, where they are not named
	rows, columns string
	byRow         bool // R fills a matrix by columns, unless it is told
	whole         bool // the entries are cut to whole numbers
}

// call reads a constructor with its ring, size and options, such as matrix(QQ, 2, [0, 1, 0, 0]).
func (r *tableReader) call(text string, depth int) ([][]string, error) {
	match := callee().FindStringSubmatch(text)
	if match == nil {
		return nil, outsideError(text)
	}
	c, rest := construction{name: match[1], whole: wholeType().MatchString(match[1])}, text[len(match[0]):]
	end := groupEnd(rest)
	switch isSpace := matrixSpace().MatchString(c.name); {
	case !isSpace && !constructor().MatchString(c.name) && !(numberRing().MatchString(c.name) && strings.HasPrefix(rest, "[")):
		return nil, outsideError(c.name)
	case end < 0:
		return nil, fmt.Errorf("the brackets after %s do not match", c.name)
	case isSpace:
		c.data = []string{strings.TrimLeft(rest[end:], " \n!")}
		if data := c.data[0]; strings.HasPrefix(data, "(") && groupEnd(data) == len(data) {
			c.data[0] = strings.TrimSpace(data[1 : len(data)-1])
		}
	case reshaping().MatchString(rest[end:]):
		counts := reshaping().FindStringSubmatch(rest[end:])
		c.rows, c.columns = counts[1], counts[2]
	case end < len(rest):
		return nil, outsideError(rest[end:])
	case rest[0] == '{' || numberRing().MatchString(c.name): // matrix {{0, 1}, {0, 0}}, or QQ[0 1; 0 0]
		return r.value(rest, depth+1)
	}
	if finiteRing().MatchString(match[2]) {
		return nil, ringError(match[2])
	}
	for _, argument := range trimmed(splitOutside(rest[1:end-1], ",")) {
		if err := c.add(argument); err != nil {
			return nil, err
		}
	}
	rows, err := r.construct(c, depth)
	if err == nil && c.whole {
		err = checkWhole(rows)
	}
	return rows, err
}

func (c *construction) add(argument string) error {
	if match := keyword().FindStringSubmatch(argument); match != nil {
		return c.addKeyword(match[1], match[2])
	}
	module, dimensions := freeModule().FindStringSubmatch(argument), pair().FindStringSubmatch(argument)
	switch {
	case argument == "":
	case count().MatchString(argument):
		c.counts = append(c.counts, count().ReplaceAllString(argument, "$1"))
	case len(c.counts) == 2 && slices.Contains(truthValues, argument):
		c.byRow = argument[0] == 'T'
	case len(c.data) == 0 && unquoted(argument) != argument: // np.matrix('0 1; 0 0')
		c.data = append(c.data, "["+strings.TrimSuffix(strings.TrimPrefix(unquoted(argument), "["), "]")+"]")
	case module != nil:
		c.counts = append(c.counts, module[2])
		return c.addRing(module[1])
	case dimensions != nil && c.name == "SparseArray":
		c.rows, c.columns = dimensions[1], dimensions[2]
	case strings.ContainsAny(argument, "[{<") && !strings.HasPrefix(argument, "GF") || strings.HasPrefix(argument, "(") || strings.HasPrefix(argument, "c("):
		c.data = append(c.data, strings.TrimPrefix(argument, `\`)) // Magma has \[…] for whole numbers
	default:
		return c.addRing(argument)
	}
	return nil
}

func (c *construction) addRing(ring string) error {
	if ring = unquoted(ring); !numberRing().MatchString(ring) {
		return ringError(ring)
	}
	c.whole = c.whole || wholeType().MatchString(ring)
	return nil
}

func (c *construction) addKeyword(name, value string) error {
	dimensions := pair().FindStringSubmatch(value)
	switch {
	case slices.Contains(harmlessKeywords, name), name == "shape" && value == "[]", name == "order" && strings.HasSuffix(value, "_order"):
	case name == "dtype" || name == "datatype" || name == "ring" || name == "base_ring":
		return c.addRing(value)
	case name == "data" || name == "entries":
		c.data = append(c.data, value)
	case (name == "nrow" || name == "nrows") && count().MatchString(value):
		c.rows = strings.TrimSuffix(value, "L")
	case (name == "ncol" || name == "ncols") && count().MatchString(value):
		c.columns = strings.TrimSuffix(value, "L")
	case (name == "dim" || name == ".Dim" || name == "shape") && dimensions != nil:
		c.rows, c.columns = dimensions[1], dimensions[2]
	case name == "byrow" && slices.Contains(truthValues, value):
		c.byRow = value[0] == 'T'
	default:
		return fmt.Errorf("the option %.30q may change the entries; remove it, or paste the matrix as it is printed", name+" = "+value)
	}
	return nil
}

func (r *tableReader) construct(c construction, depth int) ([][]string, error) {
	isR := len(c.data) > 0 && strings.HasPrefix(c.data[0], "c(")
	switch {
	case len(c.data) == 0 || len(c.counts) > 2 || len(c.counts) == 2 && c.rows+c.columns != "":
		return nil, fmt.Errorf("the arguments of %s are not a ring, a size and entries; write the rows as in [[0, 1], [0, 0]]", c.name)
	case len(c.counts) == 2:
		c.rows, c.columns = c.counts[0], c.counts[1]
	case len(c.counts) == 1 && isR && c.rows == "":
		c.rows = c.counts[0]
	case len(c.counts) == 1 && c.rows+c.columns == "": // rows in Sage, columns in Magma
		c.rows, c.columns = c.counts[0], c.counts[0]
	case len(c.counts) == 1:
		r.declare(c.counts[0], c.counts[0])
	}
	r.declare(c.rows, c.columns)
	declared := r.sizes[len(r.sizes)-1]
	data := c.data[0]
	switch {
	case c.name == "rbind" || c.name == "cbind" || len(c.data) > 1 && c.name == "matrix":
		return c.listedData()
	case len(c.data) > 1:
		return nil, fmt.Errorf("%s has several lists of entries; write the rows as in [[0, 1], [0, 0]]", c.name)
	case sparseStart().MatchString(data):
		return sparseRows(data, declared)
	case isR && groupEnd(data[1:]) == len(data)-1:
		return reshaped(bracketedCells(data[2:len(data)-1]), declared, !c.byRow)
	case declared != size{-1, -1} && groupEnd(data) == len(data) && isFlat(data[1:len(data)-1]):
		return reshaped(bracketedCells(data[1:len(data)-1]), declared, false)
	}
	return r.value(data, depth+1)
}

// isFlat reports whether a list has all its entries between commas, with no rows.
func isFlat(list string) bool {
	return !startsWithRow(strings.TrimSpace(list)) && !strings.Contains(list, ";") && strings.Contains(list, ",")
}

// listedData reads the arguments as rows, or for cbind as columns.
func (c *construction) listedData() (lists [][]string, err error) {
	for _, list := range c.data {
		if list = strings.TrimPrefix(list, "c"); groupEnd(list) != len(list) {
			return nil, outsideError(list)
		}
		lists = append(lists, bracketedCells(list[1:len(list)-1]))
	}
	if c.name == "cbind" {
		return transposed(lists)
	}
	return lists, nil
}

// reshaped cuts a list of entries into a matrix of a size of which one count may be missing.
func reshaped(entries []string, s size, byColumns bool) ([][]string, error) {
	if s.rows < 0 && s.columns > 0 {
		s.rows = len(entries) / s.columns
	} else if s.columns < 0 && s.rows > 0 {
		s.columns = len(entries) / s.rows
	}
	if s.rows < 0 || s.columns < 0 {
		return nil, errors.New("the list of entries has no size; give the number of rows")
	}
	if err := checkCounts(s.rows, s.columns); err != nil {
		return nil, err
	}
	if s.rows*s.columns != len(entries) || s.columns == 0 {
		return nil, fmt.Errorf("it is declared to be %d by %d, and has %d entries; paste it whole, or correct the size", s.rows, s.columns, len(entries))
	}
	if byColumns {
		return transposed(slices.Collect(slices.Chunk(entries, s.rows)))
	}
	return slices.Collect(slices.Chunk(entries, s.columns)), nil
}

var wholeNumber = Pattern(`^[-+]?\d+(?:\.0*)?$`)

func checkWhole(rows [][]string) error {
	for i, row := range rows {
		for j, entry := range row {
			if !wholeNumber().MatchString(entry) {
				return EntryError(i, j, entry, "is not a whole number, as its type says that it is; remove the type")
			}
		}
	}
	return nil
}
