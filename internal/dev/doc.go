// Package dev groups what only tests and the benchmark use. No other package imports it.
package dev
