-- The records of a gh file, which the benchmark has cut into lines beforehand, untimed.
CREATE TABLE exchange AS
SELECT line[2:11] AS account, line[20:27] AS trade_date, line[28:35]::BIGINT AS trade_id, line[36:40] AS unit,
       line[41:50]::BIGINT AS quantity, line[51:60]::BIGINT AS balance, line[61:66] AS security,
       line[67:72] AS order_time, line[73:78] AS trade_time, line[79:86]::DECIMAL(11, 3) AS price,
       line[87:98]::DECIMAL(18, 2) AS amount, line[99:108] AS order_ref, line[109:109] AS side
FROM read_csv('records.lines', columns = {'line': 'VARCHAR'}, delim = E'\x02', header = false, auto_detect = false);
