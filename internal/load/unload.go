package load

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/system"
	"panhou/store"
)

// Unload withdraws a loaded file, or settles a refusal, and returns the files in their new states. target is an id, a
// path, or a name: that of a file, or of an archive for all its members. A date chooses among namesakes.
func Unload(ctx context.Context, db *store.DB, target string, date calendar.Date, by, note string) ([]store.DatedFile, error) {
	files, err := db.CurrentFiles(ctx)
	if err != nil {
		return nil, err
	}
	if files, err = choose(files, target, date); err != nil {
		return nil, err
	}
	pruned, err := db.PrunedDates(ctx)
	if err != nil {
		return nil, err
	}
	batch := store.Batch{By: by}
	for i, f := range files {
		end := store.End{File: f.ID, State: store.FileSettled, Note: note, Reason: fate.Withdrawn}
		if f.State == store.FileLoaded {
			end.State = store.FileUnloaded
			if at := slices.IndexFunc(pruned, func(date calendar.Date) bool { return concerns(f, date) }); at >= 0 {
				return nil, fmt.Errorf("%s cannot be unloaded: %s has been pruned", f.Name, pruned[at])
			}
		}
		batch.Ends, files[i].State = append(batch.Ends, end), end.State
	}
	return files, db.Publish(ctx, batch)
}

func choose(all []store.DatedFile, target string, date calendar.Date) ([]store.DatedFile, error) {
	archive, member, inArchive := strings.Cut(target, "!")
	path, name := system.Absolute(archive), strings.ToLower(target)
	// The first way of reading the target that fits any file is the one meant.
	for _, fits := range [...]func(store.File) bool{
		func(f store.File) bool { return strconv.FormatInt(f.ID, 10) == target },
		func(f store.File) bool {
			return f.Path == path && (!inArchive || hasName(f, strings.ToLower(member)))
		},
		func(f store.File) bool { return hasName(f, name) },
	} {
		files := slices.DeleteFunc(slices.Clone(all), func(f store.DatedFile) bool {
			return !fits(f.File) || date != "" && len(f.Dates) > 0 && !concerns(f, date)
		})
		if len(files) > 0 {
			return files, checkOneDelivery(files, target)
		}
	}
	if date != "" {
		target += " for " + string(date)
	}
	return nil, fmt.Errorf(`no loaded or refused file is %s; "panhou query 'select * from files'" lists them`, target)
}

// hasName reports whether a name, in lower case, is whole parts of a file's, and ends with the file or an archive.
func hasName(f store.File, name string) bool {
	whole := "/" + strings.ToLower(f.Name) + "!"
	return strings.Contains(whole, "/"+name+"!") || strings.Contains(whole, "!"+name+"!")
}

// checkOneDelivery lets several files go together only if they are one archive's members, or one file's refusals.
func checkOneDelivery(files []store.DatedFile, target string) error {
	first, names, together := files[0], map[string]store.FileState{}, true
	for _, f := range files {
		state, repeated := names[f.Name]
		names[f.Name] = f.State
		together = together && f.Path == first.Path && slices.Equal(f.Dates.All(), first.Dates.All()) &&
			(!repeated || state == store.FileRefused && f.State == store.FileRefused)
	}
	if together {
		return nil
	}
	const mostShown = 8
	var choices []string
	for _, f := range slices.Backward(files[max(len(files)-mostShown, 0):]) {
		choices = append(choices, strings.TrimSpace(fmt.Sprintf("%d is %s, %s %s", f.ID, f.Name, f.State, list(f.Dates.All()))))
	}
	return fmt.Errorf("%d files are %s: choose with --date or by its id (%s)", len(files), target, strings.Join(choices, "; "))
}
