package notify

import (
	"context"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"net/url"
	"strconv"
	"time"

	"github.com/wneessen/go-mail"
)

const smtpTimeout = 20 * time.Second

// Mail is one message, in plain text.
type Mail struct{ Name, Address, Subject, Text string }

// SMTP is a mail server and the sender's address.
type SMTP struct {
	host    string
	options []mail.Option
	from    *netmail.Address
}

// ParseSMTP reads smtp://[user:password@]host[:port], which needs STARTTLS unless the host is this
// machine or the address ends in ?tls=none; or smtps://…, which is TLS from the start.
func ParseSMTP(address, from string) (*SMTP, error) {
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "smtp" && u.Scheme != "smtps" || u.Hostname() == "" || u.RawQuery != "" && u.RawQuery != "tls=none" {
		return nil, errors.New("the mail server must be given as smtp://user:password@host:587 or smtps://user:password@host:465")
	}
	s := &SMTP{host: u.Hostname(), options: []mail.Option{mail.WithTimeout(smtpTimeout)}}
	if s.from, err = netmail.ParseAddress(from); err != nil {
		return nil, errors.New("with a mail server, --mail-from must be an address such as hr@example.com")
	}
	port, auth := 587, mail.SMTPAuthAutoDiscover
	switch local := s.host == "localhost" || net.ParseIP(s.host).IsLoopback(); {
	case u.Scheme == "smtps":
		port, s.options = 465, append(s.options, mail.WithSSL())
	case local || u.RawQuery != "":
		auth, s.options = mail.SMTPAuthPlainNoEnc, append(s.options, mail.WithTLSPolicy(mail.NoTLS))
	default:
		s.options = append(s.options, mail.WithTLSPolicy(mail.TLSMandatory))
	}
	if given, err := strconv.Atoi(u.Port()); err == nil {
		port = given
	}
	s.options = append(s.options, mail.WithPort(port))
	if password, _ := u.User.Password(); u.User != nil {
		s.options = append(s.options, mail.WithSMTPAuth(auth), mail.WithUsername(u.User.Username()), mail.WithPassword(password))
	}
	_, err = mail.NewClient(s.host, s.options...)
	return s, err
}

// send uses the id for the Message-ID, so that a repeat can be told for one.
func (s *SMTP) send(ctx context.Context, id string, m *Mail) error {
	message := mail.NewMsg(mail.WithNoDefaultUserAgent())
	message.FromMailAddress(s.from)
	message.ToMailAddress(&netmail.Address{Name: m.Name, Address: m.Address})
	message.Subject(m.Subject)
	message.SetMessageIDWithValue(id + "@muster")
	message.SetGenHeader("Auto-Submitted", "auto-generated")
	message.SetBodyString(mail.TypeTextPlain, m.Text)
	client, err := mail.NewClient(s.host, s.options...)
	if err != nil {
		return err
	}
	if err := client.DialWithContext(ctx); err != nil {
		return refusal{detail: fmt.Sprintf("The mail server could not be used: %v.", err)}
	}
	defer client.Close()
	// The server's own words may repeat the address, so only their code is kept.
	if err := client.Send(message); err != nil {
		if failure, ok := errors.AsType[*mail.SendError](err); ok && failure.ErrorCode() != 0 {
			return refusal{detail: fmt.Sprintf("The mail server answered %d.", failure.ErrorCode()), final: failure.ErrorCode() >= 500}
		}
		return refusal{detail: "The mail server broke off."}
	}
	return nil
}
