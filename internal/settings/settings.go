// Package settings reads the TOML settings file. docs/settings.md describes each key.
package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"panhou/internal/lang"
	"panhou/internal/layout/own"
	"panhou/internal/record"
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

	Firm           string `toml:"firm"`
	SeparateLogins bool   `toml:"separate_logins"`

	Holidays Holidays `toml:"holidays"`
	Wait     Duration `toml:"wait"`
	Settle   Duration `toml:"settle"`

	WithoutOrders bool                    `toml:"without_orders"`
	Unchecked     []string                `toml:"unchecked"`
	Expect        []string                `toml:"expect"`
	Optional      []string                `toml:"optional"`
	Ignore        []Ignored               `toml:"ignore"`
	Units         map[string]Unit         `toml:"units"`
	Tolerances    map[store.Job]Tolerance `toml:"tolerances"`
	Fees          []Fee                   `toml:"fees"`

	own     *own.Definitions
	text    []byte
	entries []store.Setting
}

// A Unit is what is said of one trading unit.
type Unit struct {
	Expect           []string `toml:"expect"`
	Optional         []string `toml:"optional"`
	PartialInternal  bool     `toml:"partial_internal"`
	ClearedElsewhere bool     `toml:"cleared_elsewhere"`
}

// A Tolerance is how far each field of a job may differ.
type Tolerance map[record.Field]Margin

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
	if s, err = Parse(text); err != nil {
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

// Parse reads the text of a settings file, and leaves its paths as they are.
func Parse(text []byte) (Settings, error) {
	s := Settings{text: append([]byte{}, text...)}
	err := s.parse(string(text))
	if err == nil {
		s.entries, err = entriesOf(string(text))
	}
	return s, err
}

// Text returns the file's text, or nil if there was no file.
func (s *Settings) Text() []byte { return s.text }

func (s *Settings) parse(text string) error {
	meta, err := toml.Decode(text, s)
	if err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	if unknown := slices.DeleteFunc(meta.Undecoded(), isOwn); len(unknown) > 0 {
		return fmt.Errorf("unknown key %q", unknown[0].String())
	}
	if err := s.parseOwn(text); err != nil {
		return err
	}
	if s.Lang != "" && !slices.Contains(lang.All, s.Lang) {
		return fmt.Errorf("lang: %q is neither en nor zh", s.Lang)
	}
	err = errors.Join(s.nameKinds("expect", s.Expect), s.nameKinds("optional", s.Optional), checkFees(s.Fees), s.checkTolerances(&meta))
	for unit, u := range s.Units {
		err = errors.Join(err, s.nameKinds("units."+unit+".expect", u.Expect), s.nameKinds("units."+unit+".optional", u.Optional))
	}
	return err
}

// nameKinds spells each kind as the catalogue does.
func (s *Settings) nameKinds(key string, kinds []string) error {
	for i, name := range kinds {
		kind := s.Own().Catalogue().Named(name)
		if kind != nil {
			kinds[i] = kind.Name
		} else if !slices.Contains(reconcile.Dialects(), name) {
			return fmt.Errorf("%s: %q is neither a kind of file that \"panhou kinds\" lists, nor one of %s",
				key, name, strings.Join(reconcile.Dialects(), ", "))
		}
	}
	return nil
}
