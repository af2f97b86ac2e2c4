package main

import (
	"cmp"
	_ "embed"
	"io"
	"strings"

	"github.com/BurntSushi/toml"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"panhou/internal/lang"
)

// languageOf finds the language before the command line is parsed, since help and usage errors come of that.
func (a *app) languageOf(args []string) lang.Lang {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.ParseErrorsAllowlist.UnknownFlags = true
	flags.SetOutput(io.Discard)
	named, config := flags.String("lang", "", ""), flags.String("config", "", "")
	flags.BoolP("help", "h", false, "")
	_ = flags.Parse(args) // the command says what is wrong, with these or with the settings
	s, _ := a.readSettings(*config)
	return cmp.Or(lang.Lang(strings.ToLower(*named)), s.Lang, lang.FromLocale())
}

//go:embed help.zh.toml
var chineseHelpText string

// A helpBook is the help in another language.
type helpBook struct {
	Phrases  [][2]string       // of cobra's own, and of the examples
	Flags    map[string]string // by "NAME", or where commands differ by "COMMAND NAME"
	Commands map[string]struct{ Short, Long string }
}

func chineseHelp() (book helpBook) {
	if _, err := toml.Decode(chineseHelpText, &book); err != nil {
		panic(err) // a test reads it too
	}
	return book
}

func pathOf(cmd *cobra.Command) string { return strings.TrimPrefix(cmd.CommandPath(), "panhou ") }

// usageOf returns the text of a flag: its command's own, else that of a command above it, else the usual one.
func (b helpBook) usageOf(cmd *cobra.Command, flag string) string {
	for ; cmd != nil; cmd = cmd.Parent() {
		if usage := b.Flags[pathOf(cmd)+" "+flag]; usage != "" {
			return usage
		}
	}
	return b.Flags[flag]
}

func (b helpBook) replacer() *strings.Replacer {
	var pairs []string
	for _, phrase := range b.Phrases {
		pairs = append(pairs, phrase[:]...)
	}
	return strings.NewReplacer(pairs...)
}

// translateHelp puts the help of every command into Chinese.
func translateHelp(root *cobra.Command) {
	book := chineseHelp()
	phrases := book.replacer()
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()
	for _, group := range root.Groups() {
		group.Title = phrases.Replace(group.Title)
	}
	cobra.AddTemplateFunc("phrases", phrases.Replace)
	root.SetUsageTemplate(strings.ReplaceAll(phrases.Replace(root.UsageTemplate()), ".FlagUsages |", ".FlagUsages | phrases |"))
	var translate func(*cobra.Command)
	translate = func(cmd *cobra.Command) {
		if text, known := book.Commands[pathOf(cmd)]; known {
			cmd.Short, cmd.Long, cmd.Example = text.Short, strings.TrimSpace(text.Long), phrases.Replace(cmd.Example)
		}
		cmd.InitDefaultHelpFlag()
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) { flag.Usage = cmp.Or(book.usageOf(cmd, flag.Name), flag.Usage) })
		for _, child := range cmd.Commands() {
			translate(child)
		}
	}
	translate(root)
}
