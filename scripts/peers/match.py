"""match.py DATABASE: stores this folder's DBF and STEP log in SQLite with pandas, and lists the trades that differ."""
import glob
import sqlite3
import sys

import dbfread
import pandas


def fills(path):
    """Yields each fill's tags, with its parties under their roles."""
    with open(path, encoding="gb18030") as log:
        for line in log:
            if "150=F" not in line:
                continue
            fill = {}
            for pair in line.rstrip("\x01\n").split("\x01"):
                tag, value = pair.split("=", 1)
                if tag == "452":
                    fill["role" + value] = fill.pop("448")
                else:
                    fill[tag] = value
            yield fill


exchange = pandas.DataFrame(iter(dbfread.DBF(glob.glob("*.dbf")[0], encoding="gb18030")))
captured = pandas.DataFrame(list(fills(glob.glob("*.log")[0])))
captured["CJBH"] = captured["17"].astype("int64")

with sqlite3.connect(sys.argv[1]) as db:
    exchange.to_sql("exchange", db)
    captured.to_sql("fills", db)

both = exchange.merge(captured, on="CJBH", how="outer")
differs = (both.CJSL != both["32"].astype(float)) | (both.CJJG != both["31"].astype(float)) | (both.GDDM != both.role5)
for trade_id in both.CJBH[differs]:
    print(trade_id)
