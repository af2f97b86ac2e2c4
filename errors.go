package panhou

import (
	"errors"
	"fmt"
	"strings"

	"panhou/internal/calendar"
	"panhou/store"
)

// The reasons why a database cannot be used. Test for them with [errors.Is].
var (
	ErrNoDatabase = store.ErrNoDatabase
	ErrNotOurs    = store.ErrNotOurs
	ErrNewer      = store.ErrNewer
	ErrBusy       = store.ErrBusy
	ErrTampered   = store.ErrTampered
	ErrClosed     = errors.New("the database has been closed")
	ErrNoDates    = errors.New("the database has no trade date to report on")
)

// The reasons why something cannot be done to a date. Each comes inside a [DateError], and nothing has been changed.
var (
	ErrUnreconciled = store.ErrUnreconciled
	ErrStale        = store.ErrStale
	ErrMoved        = store.ErrMoved
	ErrPruned       = errors.New("its records were pruned")
	ErrNotClear     = errors.New("it is not clear")
	ErrUnsigned     = errors.New("it has not been signed")
	ErrChanged      = errors.New("it has changed since it was signed")
	ErrSamePerson   = errors.New("whoever signed it cannot countersign it")
	ErrSameAccount  = errors.New("it was signed from this system account, and separate_logins demands another")
	ErrNoVersion    = errors.New("it has no signed version of that number")
	ErrNothingLacks = errors.New("it lacks nothing that can be waived")
	ErrNoWaiver     = errors.New("it has no waiver")
)

// A DateError says why a date's state does not allow what was asked.
type DateError struct {
	Date store.Date
	Err  error
}

func (e *DateError) Error() string { return fmt.Sprintf("%s: %v", e.Date, e.Err) }
func (e *DateError) Unwrap() error { return e.Err }

// An OptionError says that an option has a value that cannot be used.
type OptionError struct {
	Option string // as the command's flag is named: "date", "job", "kind"
	Err    error
}

func (e *OptionError) Error() string { return fmt.Sprintf("--%s: %v", e.Option, e.Err) }
func (e *OptionError) Unwrap() error { return e.Err }

// A SettingsError says what is wrong with the settings.
type SettingsError struct {
	Remembered bool // they are those that the database was last reconciled with
	Err        error
}

func (e *SettingsError) Error() string {
	if e.Remembered {
		return fmt.Sprintf("the settings of the last run: %v; name others with --config", e.Err)
	}
	return fmt.Sprintf("settings: %v", e.Err)
}

func (e *SettingsError) Unwrap() error { return e.Err }

// checkDate lets a blank date pass. One spelled another way would match no file, and be a date of its own in the store.
func checkDate(date store.Date) error {
	if parsed, _ := calendar.ParseDate(string(date)); parsed != date {
		return &OptionError{"date", fmt.Errorf("%q is not a date written as 2026-03-16", date)}
	}
	return nil
}

// choose finds the value of an option among its choices, in any letter case.
func choose[T ~string](option string, value T, choices []T) (T, error) {
	names := make([]string, len(choices))
	for i, choice := range choices {
		if names[i] = string(choice); strings.EqualFold(strings.TrimSpace(string(value)), names[i]) {
			return choice, nil
		}
	}
	return "", &OptionError{option, fmt.Errorf("%q is not one of %s", value, strings.Join(names, ", "))}
}
