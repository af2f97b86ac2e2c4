package capture

import "panhou/internal/record"

// ezstepStream returns the stream of a row of execreport or pubdata, unless its message is of another platform.
func ezstepStream(broadcast, set string) stream {
	return stream{dialect: record.EzSTEP, platform: record.IntegratedStreams, broadcast: broadcast, set: set}
}

// takeBroadcast takes the message in a row of execreport, and tells its stream which platform sent it.
func (t *tableReader) takeBroadcast(m *message, key *stream) (err error) {
	switch m.broadcast, m.set = key.broadcast, key.set; {
	case isOptions(m):
		if m.dialect, key.platform = options, record.OptionsStreams; isOptionsFill(m) {
			if m.day, _, err = t.written(); err != nil {
				return err
			}
		}
	case hongKongBusiness(m) != "":
		key.platform = record.HongKongStreams
	}
	return t.take()
}
