package own

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"panhou/internal/charset"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

// A mistake is one in a definition, at a key.
type mistake struct {
	key []string
	err error
}

func (m *mistake) Error() string { return keyPath(m.key...) + ": " + m.err.Error() }
func (m *mistake) Unwrap() error { return m.err }

// at puts a mistake under some keys. It returns nil for none.
func at(err error, keys ...string) error {
	if inner, is := err.(*mistake); is {
		return &mistake{slices.Concat(keys, inner.key), inner.err}
	} else if err != nil {
		return &mistake{keys, err}
	}
	return nil
}

func (d *Definitions) check() error {
	builtIn := catalogue.BuiltIn()
	for _, k := range d.Kinds {
		var err error
		switch {
		case d.Kind(k.Name) != k:
			err = fmt.Errorf("kind %s has that name, but for its letter case", keyPath(d.Kind(k.Name).Name))
		case isBuiltIn(builtIn, k.Name):
			err = ErrTaken
		default:
			err = k.check()
		}
		if err != nil {
			return at(err, "kinds", k.Name)
		}
	}
	for _, j := range d.Jobs {
		compiled, err := d.compile(j, builtIn)
		if err != nil {
			return at(err, "jobs", j.Name)
		}
		d.compiled = append(d.compiled, compiled)
	}
	return job.Validate(d.compiled)
}

// ErrTaken is the cause for a kind or a job whose name means something else to panhou.
var ErrTaken = errors.New("panhou uses that name itself: choose another")

// CheckNames refuses a kind or a job with a name that the caller has a use for, in any letter case.
func (d *Definitions) CheckNames(ofViews []string, ofJobs []record.Job) error {
	for _, k := range d.Kinds {
		if slices.ContainsFunc(ofViews, func(taken string) bool { return strings.EqualFold(taken, k.Name) }) {
			return at(ErrTaken, "kinds", k.Name)
		}
	}
	for _, j := range d.Jobs {
		if slices.ContainsFunc(ofJobs, func(taken record.Job) bool { return strings.EqualFold(string(taken), j.Name) }) {
			return at(ErrTaken, "jobs", j.Name)
		}
	}
	return nil
}

func isBuiltIn(builtIn *catalogue.Catalogue, name string) bool {
	name = strings.ToLower(name)
	return builtIn.Named(name) != nil || slices.Contains(dialects, record.Source(name)) ||
		slices.ContainsFunc(builtIn.Tables(), func(t *layout.Table) bool { return strings.EqualFold(t.Name, name) }) ||
		strings.HasPrefix(name, "sqlite_") || strings.HasPrefix(name, "pragma_") || strings.HasPrefix(name, "json_")
}

const maxName = 128 // bytes

func checkName(name string) error {
	switch {
	case name == "", name != strings.TrimSpace(name), strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }):
		return errors.New("a name must be printable, with no space at either end")
	case len(name) > maxName:
		return errors.New("a name is at most 128 bytes")
	}
	return nil
}

func (k *Kind) check() error {
	if err := checkName(k.Name); err != nil {
		return err
	}
	if len(k.Names) == 0 {
		return at(errors.New(`it is missing: it could be ["trades*.csv"]`), "names")
	}
	for _, pattern := range k.Names {
		if _, err := globs([]string{pattern}); err != nil || pattern == "" || strings.ContainsAny(pattern, `/\`) {
			return at(fmt.Errorf(`%q is not a pattern for a file's name without its folder, such as "trades*.csv"`, pattern), "names")
		}
	}
	if _, err := charset.Lookup(k.Encoding); err != nil && k.Encoding != "" {
		return at(err, "encoding")
	}
	if !slices.ContainsFunc(k.Fields, func(f Field) bool { return !f.Constant }) {
		return at(fmt.Errorf("no field is read from the file: they could be %s, or any of your own", CouldBe("", tradeFields())), "fields")
	}
	for i := range k.Fields {
		f := &k.Fields[i]
		err := f.check()
		if slices.ContainsFunc(k.Fields[:i], func(other Field) bool { return strings.EqualFold(string(other.Name), string(f.Name)) }) {
			err = errors.New("another field has that name, but for its letter case")
		} else if k.isFixedWidth() && (f.Header != "" || f.Column > 0) {
			err = errors.New("other fields count bytes, so it could have bytes or value, but no column")
		}
		if err != nil {
			return at(err, "fields", string(f.Name))
		}
	}
	return nil
}

// tradeFields are the fields that a list of trades may have.
func tradeFields() record.Fields {
	return record.Set(record.DateField).With(record.Known(func(d record.Definition) bool { return d.Use != record.OfSettlement })...)
}

func (f *Field) check() error {
	name := string(f.Name)
	_, known := record.Define(f.Name)
	near := record.Known(func(d record.Definition) bool { return Fold(string(d.Field)) == Fold(name) })
	switch err := checkName(name); {
	case err != nil:
		return err
	case strings.ContainsAny(name, ".,"), name[0] == '_':
		return errors.New("a field's name has no dot or comma, and does not start with an underscore")
	case !known && near != nil: // as a field of the firm's own, it would never be compared with the exchange's
		return fmt.Errorf("it is too like a field that panhou knows: it could be %s, or a name of your own", near[0])
	case known && f.Decimal && !f.Name.IsDecimal():
		return at(errors.New(`it could only be "text" for that field`), "type")
	case known && !f.Decimal && f.Name.IsDecimal():
		return at(errors.New(`it could only be "decimal" for that field`), "type")
	case f.Times != "" && !f.Decimal:
		return at(errNoNumber, "times")
	case f.Unsigned && !f.Decimal:
		return at(errNoNumber, "unsigned")
	case f.Width > 0 && (f.Decimal || isDate(f.Name)):
		return at(errors.New("only a code has zeros on its left: for a number it could be times"), "width")
	case f.Values != nil && len(f.Values) == 0:
		return at(errors.New(`it is empty: it could be { "买入" = "B", "卖出" = "S" }`), "values")
	}
	convert := f.Converter()
	if _, err := convert(f.Value); f.Constant && err != nil {
		return at(fmt.Errorf("%q %w", f.Value, err), "value")
	}
	for _, written := range slices.Sorted(maps.Keys(f.Values)) {
		if _, err := convert(written); err != nil {
			return at(fmt.Errorf("%q %w", f.Values[written], err), "values", written)
		}
	}
	return nil
}

var errNoNumber = errors.New(`the field is no number: a field of your own could have type = "decimal"`)
