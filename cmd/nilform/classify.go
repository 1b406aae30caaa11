package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/nilform/nilform/classify"
	"github.com/nilform/nilform/classify/diagram"
)

func classifySystem(ctx context.Context, c *call) error {
	format := diagram.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(c.system.plot), ".")))
	if c.system.plot != "" && format.Check() != nil {
		return wrongCallf("--plot: give a file whose name ends in .svg, .pdf or .png")
	}
	system, out, err := c.prepareSystem()
	if err != nil {
		return err
	}
	options := c.system.options
	if options.Basis, err = c.readBasis(); err != nil {
		return err
	}
	if c.maxDegree == unset {
		c.maxDegree = classify.DefaultMaxDegree
	}
	result, err := classify.ComputeUpTo(ctx, system, c.maxDegree, options)
	if err != nil {
		return err
	}
	if c.system.verify && result.Kind() != classify.Hyperbolic {
		if err := result.Verify(ctx); err != nil {
			return err
		}
		fmt.Fprintln(c.err, "verified: the transformation gives the normal form on which the verdict rests")
	}
	if c.system.plot != "" {
		var picture bytes.Buffer // so that an error leaves an old file as it is
		if err := diagram.Write(&picture, result, format); err != nil {
			return fmt.Errorf("--plot: %w", err)
		}
		if err := os.WriteFile(c.system.plot, picture.Bytes(), 0o666); err != nil {
			return fmt.Errorf("--plot: %w", err)
		}
	}
	return result.Write(ctx, c.out, out)
}
