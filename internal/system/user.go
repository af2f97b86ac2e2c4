package system

import (
	"cmp"
	"fmt"
	"os"
	"os/user"
	"strings"
)

// Login names the account that the program runs as.
func Login() string {
	if u, err := user.Current(); err == nil {
		return u.Username
	}
	return fmt.Sprintf("uid %d", os.Getuid())
}

// User names the person at work: PANHOU_USER, for those who share a login, else the login.
func User() string { return cmp.Or(strings.TrimSpace(os.Getenv("PANHOU_USER")), Login()) }

// Locale returns the user's language and region, such as zh_CN.UTF-8 or zh-CN, or "" if none is set.
func Locale() string {
	return cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"), displayLanguage())
}
