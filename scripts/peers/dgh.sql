-- The records of a dgh file, which the benchmark has cut into lines beforehand, untimed.
CREATE TABLE exchange AS
SELECT line[2:11] AS account, line[20:27] AS trade_date, line[28:43]::BIGINT AS trade_id, line[44:48] AS unit,
       line[49:58]::BIGINT AS quantity, line[59:68]::BIGINT AS balance, line[69:74] AS security,
       line[75:80] AS order_time, line[81:86] AS trade_time, line[87:94]::DECIMAL(11, 3) AS price,
       line[95:109]::DECIMAL(18, 2) AS amount, line[110:119] AS order_ref, line[120:120] AS side
FROM read_csv('records.lines', columns = {'line': 'VARCHAR'}, delim = E'\x02', header = false, auto_detect = false);
