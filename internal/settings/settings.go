// Package settings reads the TOML settings file.
package settings

import "panhou/internal/lang"

// Settings are the contents of the settings file.
type Settings struct {
	DB   string    `toml:"db"`
	Lang lang.Lang `toml:"lang"`
}

// Read reads a settings file.
func Read(path string) (Settings, error) { return Settings{}, nil }
