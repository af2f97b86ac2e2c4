package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func TestEveryCommandAndFlagHasChineseHelp(t *testing.T) {
	isChinese, englishWords := regexp.MustCompile(`\p{Han}`).MatchString, regexp.MustCompile(`\b(the|of|and|is) `)
	root, left := newRootCommand(&app{stdout: new(checkedWriter)}), chineseHelp().Commands
	translateHelp(root)
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		delete(left, pathOf(cmd))
		if help := cmd.Long + cmd.UsageString(); !isChinese(cmd.Short) || englishWords.MatchString(help) && cmd.Name() != "completion" {
			t.Errorf("%s is not all in Chinese:\n%s", cmd.CommandPath(), help)
		}
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			if !isChinese(f.Usage) {
				t.Errorf("help.zh.toml lacks --%s of %s", f.Name, cmd.CommandPath())
			}
		})
		for _, child := range cmd.Commands() {
			if !strings.HasPrefix(pathOf(child), "completion ") {
				visit(child)
			}
		}
	}
	if visit(root); len(left) > 0 {
		t.Errorf("there are no such commands: %v", left)
	}
}
