package panhou

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/system"
	"panhou/store"
)

// Claims are what [Office.Verify] is to check. Any of them may be left out.
type Claims struct {
	Date      store.Date // still stands as its newest version was signed
	Files     []string   // are each the very bytes of a signed report, of any date and version
	ChainHead string     // as a report or a hook once gave it, is still part of the chain
}

// A Check is the answer to one claim.
type Check struct {
	Subject string          // the date, the file, or "chain"
	Date    store.Date      // of the signed version, if there is one
	Version int             // 0 if there is none
	Differs []store.Message // none if the claim holds
}

// Verify checks each claim, and always that the hash chain of signatures and events is as it was written. That check
// comes last.
func (o *Office) Verify(ctx context.Context, claims Claims) (checks []Check, err error) {
	if err := checkDate(claims.Date); err != nil {
		return nil, err
	}
	head := strings.ToLower(strings.TrimSpace(claims.ChainHead))
	if raw, err := hex.DecodeString(head); head != "" && (err != nil || len(raw) != sha256.Size) {
		return nil, &OptionError{"head", errors.New("it is not 64 hexadecimal digits")}
	}
	db, err := o.Store(ctx)
	if err != nil {
		return nil, err
	}
	err = db.Snapshot(ctx, func(db *store.DB) error {
		add := func(check Check, err error) error {
			if errors.Is(err, ErrTampered) {
				check.Differs, err = append(check.Differs, lang.M("it is not as it was written: %s", err.Error())), nil
			}
			checks = append(checks, check)
			return err
		}
		if claims.Date != "" {
			if err := add(verifyDate(ctx, db, claims.Date)); err != nil {
				return err
			}
		}
		for _, path := range claims.Files {
			if err := add(verifyFile(ctx, db, path)); err != nil {
				return err
			}
		}
		return add(verifyChain(ctx, db, head))
	})
	if err != nil {
		return nil, err
	}
	return checks, nil
}

func verifyDate(ctx context.Context, db *store.DB, date store.Date) (Check, error) {
	check := Check{Subject: string(date)}
	day, acts, err := readDate(ctx, db, date)
	if err != nil || day.Signed == store.Unsigned {
		check.Differs = []store.Message{lang.M("it has not been signed")}
		return check, err
	}
	signed := acts.Signatures()[0]
	check.Date, check.Version = date, signed.Version
	now, err := db.Standing(ctx, day, acts)
	if err != nil {
		return check, err
	}
	differs := func(does bool, what store.Message) {
		if does {
			check.Differs = append(check.Differs, what)
		}
	}
	differs(now.Records != signed.Standing.Records, lang.M("its records are not those that were signed"))
	differs(now.Result != signed.Standing.Result && day.Stale, lang.M("its files have changed since it was reconciled"))
	differs(now.Result != signed.Standing.Result && !day.Stale, lang.M("its result is not the one that was signed"))
	differs(now.Waivers != signed.Standing.Waivers, lang.M("its waivers are not those that were signed"))
	differs(now.Resolutions != signed.Standing.Resolutions, lang.M("its resolutions are not those that were signed"))
	differs(day.Signed == store.Changed && day.Verdict() != signed.Verdict,
		lang.M("it was signed as %s, and is now %s", string(signed.Verdict), string(day.Verdict())))
	_, err = report.SignedFiles(ctx, db, signed)
	return check, err
}

func verifyFile(ctx context.Context, db *store.DB, path string) (Check, error) {
	check := Check{Subject: path}
	file, err := system.Open(path)
	if err != nil {
		return check, err
	}
	defer file.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return check, err
	}
	signatures, err := db.SignaturesOf(ctx, hex.EncodeToString(sum.Sum(nil)))
	if len(signatures) == 0 {
		check.Differs = []store.Message{lang.M("its bytes are not those of any signed report")}
		return check, err
	}
	// The CSVs of two dates with no breaks can be the same bytes.
	signed := signatures[0]
	for _, other := range signatures {
		if slices.ContainsFunc(other.Reports, func(r store.ReportFile) bool { return r.Path == filepath.Base(path) }) {
			signed = other
		}
	}
	check.Date, check.Version = signed.Date, signed.Version
	return check, err
}

func verifyChain(ctx context.Context, db *store.DB, head string) (Check, error) {
	check := Check{Subject: "chain"}
	had, err := db.CheckChain(ctx, head)
	if err == nil && head != "" && !had {
		check.Differs = []store.Message{lang.M("it never had that head: the database has been edited or restored, or is another one")}
	}
	return check, err
}
