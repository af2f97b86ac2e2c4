// Package settings reads the TOML settings file. docs/settings.md describes each key.
package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"panhou/internal/lang"
	"panhou/internal/layout/catalogue"
	"panhou/reconcile"
	"panhou/store"
)

// DefaultName is the file that is read, if it is in the current folder, when none is named.
const DefaultName = "panhou.toml"

// Settings are the contents of the settings file.
type Settings struct {
	DB      string    `toml:"db"`
	Inputs  []string  `toml:"inputs"`
	Out     string    `toml:"out"`
	Metrics string    `toml:"metrics"`
	Hook    []string  `toml:"hook"`
	Lang    lang.Lang `toml:"lang"`

	Holidays Holidays `toml:"holidays"`
	Wait     Duration `toml:"wait"`
	Settle   Duration `toml:"settle"`

	WithoutOrders bool                    `toml:"without_orders"`
	Unchecked     []string                `toml:"unchecked"`
	Expect        []string                `toml:"expect"`
	Units         map[string]Unit         `toml:"units"`
	Tolerances    map[store.Job]Tolerance `toml:"tolerances"`
}

// A Unit is what is said of one trading unit.
type Unit struct {
	Expect          []string `toml:"expect"`
	PartialInternal bool     `toml:"partial_internal"`
}

// A Tolerance is how far each field of a job may differ.
type Tolerance struct {
	Quantity Margin `toml:"quantity"`
	Price    Margin `toml:"price"`
	Amount   Margin `toml:"amount"`
	Time     Margin `toml:"time"`
}

// Read reads a settings file. With no path it reads DefaultName, which need not exist.
// A relative path in the file is taken from the file's folder, since cron starts in another.
func Read(path string) (Settings, error) {
	var s Settings
	optional := path == ""
	if optional {
		path = DefaultName
	}
	text, err := os.ReadFile(path)
	if optional && errors.Is(err, fs.ErrNotExist) {
		return s, nil
	} else if err != nil {
		return s, fmt.Errorf("settings: %w", err)
	}
	if err := s.parse(string(text)); err != nil {
		return s, fmt.Errorf("%s: %w", path, err)
	}
	paths := []*string{&s.DB, &s.Out, &s.Metrics}
	for i := range s.Inputs {
		paths = append(paths, &s.Inputs[i])
	}
	if len(s.Hook) > 0 && strings.Contains(s.Hook[0], "/") {
		paths = append(paths, &s.Hook[0])
	}
	folder, err := filepath.Abs(filepath.Dir(path))
	for _, p := range paths {
		if *p != "" && !filepath.IsAbs(*p) {
			*p = filepath.Join(folder, *p)
		}
	}
	return s, err
}

func (s *Settings) parse(text string) error {
	meta, err := toml.Decode(text, s)
	if err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	if unknown := meta.Undecoded(); len(unknown) > 0 {
		return fmt.Errorf("unknown key %q", unknown[0].String())
	}
	if s.Lang != "" && !slices.Contains(lang.All, s.Lang) {
		return fmt.Errorf("lang: %q is neither en nor zh", s.Lang)
	}
	for job := range s.Tolerances {
		if !slices.Contains(reconcile.Jobs(), job) {
			return fmt.Errorf("unknown key \"tolerances.%s\": there is no such job", job)
		}
	}
	err = nameKinds("expect", s.Expect)
	for unit, u := range s.Units {
		err = errors.Join(err, nameKinds("units."+unit+".expect", u.Expect))
	}
	return err
}

// nameKinds spells each kind as the catalogue does.
func nameKinds(key string, kinds []string) error {
	for i, name := range kinds {
		kind := catalogue.BuiltIn().Named(name)
		if kind != nil {
			kinds[i] = kind.Name
		} else if !slices.Contains(reconcile.Dialects(), name) {
			return fmt.Errorf("%s: %q is neither a kind of file that \"panhou kinds\" lists, nor one of %s",
				key, name, strings.Join(reconcile.Dialects(), ", "))
		}
	}
	return nil
}

// Reconcile returns the settings that bear on matching.
func (s *Settings) Reconcile() reconcile.Options {
	o := reconcile.Options{WithoutOrders: s.WithoutOrders, Unchecked: s.Unchecked}
	for _, kind := range s.Expect {
		o.Expected = append(o.Expected, reconcile.Expected{Kind: kind})
	}
	for _, unit := range slices.Sorted(maps.Keys(s.Units)) {
		for _, kind := range s.Units[unit].Expect {
			o.Expected = append(o.Expected, reconcile.Expected{Kind: kind, Unit: unit})
		}
		if s.Units[unit].PartialInternal {
			o.PartialInternal = append(o.PartialInternal, unit)
		}
	}
	for _, job := range slices.Sorted(maps.Keys(s.Tolerances)) {
		add := func(field string, within Margin) {
			if within != "" {
				o.Tolerances = append(o.Tolerances, reconcile.Tolerance{Job: job, Field: field, Within: store.Decimal(within)})
			}
		}
		t := s.Tolerances[job]
		add("quantity", t.Quantity)
		add("price", t.Price)
		add("amount", t.Amount)
		add("time", t.Time)
	}
	return o
}
