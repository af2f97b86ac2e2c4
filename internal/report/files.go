package report

import (
	"fmt"
	"io"
	"slices"

	"panhou/internal/fate"
	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
)

var (
	loadStatuses    = []load.Status{load.Refused, load.Loaded, load.Replaced, load.Unchanged, load.Ignored}
	loadStatusNames = map[load.Status]lang.Message{
		load.Loaded:    lang.M("loaded"),
		load.Unchanged: lang.M("unchanged"),
		load.Replaced:  lang.M("replaced"),
		load.Ignored:   lang.M("ignored"),
		load.Refused:   lang.M("refused"),
	}
)

// Files writes the result of a load.
func Files(w io.Writer, files []load.File, format Format, l lang.Lang) error {
	switch format {
	case FormatJSON:
		return writeJSON(w, map[string][]fileJSON{"files": filesJSON(files)})
	case FormatCSV:
		rows := NewRows(w, FormatCSV, []string{"name", "kind", "status", "rows", "error", "dates"})
		for _, f := range files {
			if err := rows.Add(Text(f.Name), Text(f.Kind), Text(f.Status), Int(f.Rows), Text(f.Error), List(f.Dates)); err != nil {
				return err
			}
		}
		return rows.Close()
	}
	for _, line := range fileLines(files, wording.In(l)) {
		if _, err := fmt.Fprintln(w, Printable(line)); err != nil {
			return err
		}
	}
	return nil
}

// fileLines is a table of the files, and under it every refusal and warning in full.
func fileLines(files []load.File, v wording.Voice) []string {
	if len(files) == 0 {
		return []string{v.T("There were no files.")}
	}
	table := [][]Cell{texts([]string{v.T("File"), v.T("File kind"), v.T("Status"), v.T("Rows"), v.T("Trade date")})}
	var remarks []string
	var notes dossier.Notes
	for _, f := range files {
		rows := Decimal(wording.Count(f.Rows))
		if f.Status == load.Refused || f.Status == load.Ignored {
			rows = Null()
		}
		status := v.Say(loadStatusNames[f.Status])
		if f.Status == load.Ignored {
			status = v.T("%s (%s)", status, v.Say(fate.Why(f.Reason)))
		}
		table = append(table, []Cell{Text(f.Name), Text(f.Kind), Text(status), rows, Text(v.List(List(f.Dates).list, 2))})
		if f.Error != "" {
			remarks = append(remarks, v.Say(wording.Refusal(f.Name, f.Error)))
		}
		notes.AddFile(f.Name, f.Tallies)
	}
	for _, note := range notes.All() {
		if note.Warning {
			remarks = append(remarks, note.Line(v))
		}
	}
	return slices.Concat(aligned(table), []string{"", fileCounts(files, v)}, remarks)
}

// fileCounts says "Files: 1 refused, 12 loaded".
func fileCounts(files []load.File, v wording.Voice) string {
	var counts []string
	for _, status := range loadStatuses {
		if n := len(fileNames(files, status)); n > 0 {
			counts = append(counts, v.T("%s %s", wording.Count(n), v.Say(loadStatusNames[status])))
		}
	}
	return v.Labelled(v.T("Files"), v.List(counts, len(counts)))
}

func fileNames(files []load.File, status load.Status) (names []string) {
	for _, f := range files {
		if f.Status == status {
			names = append(names, f.Name)
		}
	}
	return names
}
