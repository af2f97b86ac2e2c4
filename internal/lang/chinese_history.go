package lang

// What export says of its folder.
var _ = translate(map[string]string{
	"the last export of %s had %s that this database lacks, as after a restore; that file is kept as %s": "%s 上次导出的 %s 中有本数据库所没有的记录（例如恢复备份之后），原文件已另存为 %s",
})
