package dossier

import (
	"fmt"
	"time"

	"panhou/store"
)

// A Heading is what a report says beside the date's result: whose it is, who signed it, and on what terms it was
// reconciled. The zero Heading is that of an unsigned report.
type Heading struct {
	Firm string `json:"firm"`

	// Version is the number of the date's newest signed version, or 0. Signatures and Despite are that version's.
	Version    int         `json:"version"`
	Frozen     bool        `json:"frozen"`  // this report is that version itself, and not a later one of its date
	Changed    bool        `json:"changed"` // the date is no longer what was signed
	Signatures []Signature `json:"signatures"`
	Despite    string      `json:"despite"` // why it was signed although it was not clear

	Waivers   []Waiver  `json:"waivers"`
	ChainHead string    `json:"chain_head"`
	Settings  []Setting `json:"settings"` // the settings and flags that bear on the verdict; never the hook
}

// A Signature is one person's.
type Signature struct {
	Counter bool      `json:"countersignature"`
	Who     string    `json:"who"`
	Account string    `json:"account"` // the system's
	At      time.Time `json:"at"`
	Note    string    `json:"note"`
}

// A Waiver is a lasting decision to go without something.
type Waiver struct {
	Who    string    `json:"who"`
	At     time.Time `json:"at"`
	Note   string    `json:"note"`
	Covers []string  `json:"covers"`
}

// A Setting is named as it is typed: "tolerances.dgh.amount", or "--accept-missing" with no value.
type Setting struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Name returns the name of the report's files, without an extension: panhou-2026-03-16, or panhou-2026-03-16-v2.
func (h Heading) Name(date store.Date) string {
	if h.Frozen {
		return fmt.Sprintf("panhou-%s-v%d", date, h.Version)
	}
	return "panhou-" + string(date)
}
