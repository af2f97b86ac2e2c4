package main

import (
	"fmt"
	"io"
	"strings"

	"panhou/internal/lang"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func init() { commands = append(commands, newManualCommand) }

// newManualCommand is for scripts/package. cobra/doc would write a page for each command, and read the help as
// Markdown, which loses its tables.
func newManualCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:    "manual",
		Short:  "Write the man page",
		Hidden: true,
		Args:   cobra.NoArgs,
		Run:    func(cmd *cobra.Command, _ []string) { manual{a.stdout, a.lang}.write(cmd.Root()) },
	}
}

// A manual writes the help of every command as one page of roff. The app's stdout keeps any error.
type manual struct {
	w io.Writer
	lang.Lang
}

func (m manual) write(root *cobra.Command) {
	fmt.Fprintf(m.w, ".\\\" -*- coding: utf-8 -*-\n.TH PANHOU 1 \"\" \"panhou %s\"\n.ad l\n.nh\n", version)
	fmt.Fprintf(m.w, ".SH %s\npanhou \\- %s\n", m.T("NAME"), roff(root.Short))
	fmt.Fprintf(m.w, ".SH %s\n.B panhou\n.I command\n.RI [ flags ]\n.SH %s\n", m.T("SYNOPSIS"), m.T("DESCRIPTION"))
	m.text(root.Long)
	fmt.Fprintf(m.w, ".SH %s\n%s\n", m.T("OPTIONS"), m.T("Every command takes these."))
	m.flags(root.PersistentFlags())
	fmt.Fprintf(m.w, ".SH %s\n", m.T("COMMANDS"))
	m.commands(root)
	fmt.Fprintf(m.w, ".SH %s\n", m.T("EXAMPLES"))
	m.text(root.Example)
	fmt.Fprintf(m.w, ".SH %s\n.BR sqlite3 (1),\n.BR crontab (5),\n/usr/share/doc/panhou/docs\n", m.T("SEE ALSO"))
}

func (m manual) commands(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		if !cmd.IsAvailableCommand() {
			continue
		}
		fmt.Fprintf(m.w, ".SS\n%s\n%s\n", roff(parent.CommandPath()+" "+cmd.Use), roff(m.T("%s.", cmd.Short)))
		if cmd.Name() == "completion" { // cobra's own, with a page of help for each shell
			continue
		}
		m.text(strings.TrimSuffix(cmd.Long, exitStatuses))
		m.flags(cmd.NonInheritedFlags())
		m.text(cmd.Example)
		m.commands(cmd)
	}
}

// text fills a paragraph of prose, and leaves one with an indented line as it is.
func (m manual) text(text string) {
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		switch {
		case strings.TrimSpace(paragraph) == "":
		case strings.Contains("\n"+paragraph, "\n "):
			fmt.Fprintf(m.w, ".PP\n.nf\n%s\n.fi\n", roff(paragraph))
		default:
			fmt.Fprintf(m.w, ".PP\n%s\n", roff(paragraph))
		}
	}
}

func (m manual) flags(flags *pflag.FlagSet) {
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden || flag.Name == "help" {
			return
		}
		name := "--" + flag.Name
		if flag.Shorthand != "" {
			name = "-" + flag.Shorthand + ", " + name
		}
		value, usage := pflag.UnquoteUsage(flag)
		if strings.Trim(flag.DefValue, "0s[]") != "" && flag.DefValue != "false" {
			usage = m.T("%s (default %s)", usage, flag.DefValue)
		}
		fmt.Fprintf(m.w, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(name), roff(value), roff(usage))
	})
}

var roffEscapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "`", `\(ga`, "\n.", "\n\\&.")

// roff keeps text from being read as a request, and an example from getting typographic quotes and hyphens.
func roff(text string) string { return roffEscapes.Replace("\n" + text)[1:] }
