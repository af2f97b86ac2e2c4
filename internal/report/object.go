package report

import (
	"bytes"
	"encoding/json"
	"io"
)

// Object writes one row as a JSON object, for a command whose answer is one thing.
func Object(w io.Writer, columns []string, cells []Cell) error {
	var array bytes.Buffer
	rows := NewRows(&array, FormatJSON, columns)
	if err := rows.Add(cells...); err != nil {
		return err
	}
	if err := rows.Close(); err != nil {
		return err
	}
	var objects [1]json.RawMessage
	if err := json.Unmarshal(array.Bytes(), &objects); err != nil {
		return err
	}
	return writeJSON(w, objects[0])
}
