package interp

import (
	"testing"

	"easyocaml/middle/ir"
)

func TestEveryRuntimePrimitiveIsImplemented(t *testing.T) {
	for _, runtime := range ir.Runtimes {
		if builtin(runtime.Name) == nil && posixPrimitive(runtime.Name) == nil {
			t.Error(runtime.Name)
		}
	}
}

func TestSignificantDigitsAreCs(t *testing.T) {
	for want, f := range map[string]float64{"0": 0, "1e+03": 1000, "999": 999.4, "0.0001": 0.0001, "1.23e-05": 0.0000123, "-1.5": -1.5, "100": 100} {
		if got := FormatSignificant(f, 3); got != want {
			t.Errorf("%v gave %s, want %s", f, got, want)
		}
	}
}
