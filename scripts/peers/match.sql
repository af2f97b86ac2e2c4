-- Stores the log's fills beside the exchange's rows, and lists the trades on which they differ.
CREATE MACRO tag(line, pattern) AS regexp_extract(line, pattern, 1);

CREATE TABLE fills AS
SELECT tag(line, '\x0117=([^\x01]*)')::BIGINT AS trade_id,
       tag(line, '\x0111=([^\x01]*)') AS order_ref,
       tag(line, '\x0137=([^\x01]*)') AS order_id,
       tag(line, '\x0148=([^\x01]*)') AS security,
       tag(line, '\x0131=([^\x01]*)')::DECIMAL(11, 3) AS price,
       tag(line, '\x0132=([^\x01]*)')::BIGINT AS quantity,
       tag(line, '\x018504=([^\x01]*)')::DECIMAL(18, 3) AS amount,
       if(tag(line, '\x0154=([^\x01]*)') = '1', 'B', 'S') AS side,
       tag(line, '\x0160=([^\x01]*)') AS trade_time,
       tag(line, '448=([^\x01]*)\x01452=5\x01') AS account,
       tag(line, '448=([^\x01]*)\x01452=1\x01') AS unit
FROM read_csv('*.log', columns = {'line': 'VARCHAR'}, delim = E'\x02', header = false, auto_detect = false)
WHERE contains(line, '150=F');

SELECT trade_id
FROM exchange e FULL JOIN fills f USING (trade_id, unit, side)
WHERE e.quantity IS DISTINCT FROM f.quantity OR e.price <> f.price OR e.amount <> f.amount
   OR e.account <> f.account OR e.security <> f.security OR e.order_ref <> f.order_ref;
