Options and settings that are refused.

  $ ediseal init --home bank --id BANK --no-token -q
  $ partner() { bank partner add PAYER "$@"; }

Settings that do not go together are refused when they are made, and not at the first message.

  $ partner --profile 94w --role witness
  ediseal: the partner PAYER: 94W has only the issuer's signature of a message, in scope 1; the rest needs the profile iso-2002 or iso-1996
  [2]
  $ partner --profile iso-2002 --hash des-cbc --detached hash
  ediseal: the partner PAYER: hash = des-cbc is for signatures within the structure
  [2]
  $ partner --profile iso-2002 --detached hash --service integrity
  ediseal: the partner PAYER: an AUTACK secures one level, by signature or MAC
  [2]
  $ partner --profile iso-2002 --detached signature --role notary
  ediseal: the partner PAYER: nothing covers the role under detached = signature; use detached = hash
  [2]
  $ partner --profile iso-2002 --cipher aes256 --level interchange
  ediseal: the partner PAYER: a message is secured before it is enciphered, so a cipher needs the level message, and no AUTACK in its place
  [2]

A value must be of its kind.

  $ partner --signers 100
  ediseal: signers: "100" is not a number from 1 to 99
  [2]
  $ partner --also-id ' '
  ediseal: also-id: the list is empty
  [2]
  $ partner --service-characters abc
  ediseal: service-characters: give the two characters as UNA has them
  [2]
  $ partner --subject /NOSUCH=field
  ediseal: subject: "/NOSUCH=field" is not an X.509 name
  hint: write it as CN=Bank,O=Example,C=CZ or as /C=CZ/O=Example/CN=Bank
  [2]
  $ bank partner add $'PAY\tER'
  ediseal: "PAY\x09ER" cannot be an address
  hint: *
  [2]
  $ bank journal list --last many
  ediseal: --last: "many" is not a number from 1 to 1000000
  [2]
  $ bank send pay.edi -o no --resend --again
  ediseal: --resend and --again exclude each other
  [2]
  $ ediseal init --home payer --id PAYER --soft -q
  $ payer serve --spool spool --listen 127.0.0.1 --until-idle
  ediseal: listen takes HOST:PORT, or off
  [2]

A mistake in ediseal.toml is named with its line.

  $ with() { printf '%s\n' "$@" >bank/ediseal.toml && bank partner list; }
  $ cp bank/ediseal.toml good.toml && start=('version = 1' 'id = "BANK"')
  $ with 'id = "BANK"'
  ediseal: */bank/ediseal.toml, line 1: version is missing
  hint: begin the file with version = 1
  [2]
  $ with "${start[@]}" 'colour = "red"'
  ediseal: */bank/ediseal.toml, line 3: there is no setting "colour"
  hint: here there are version, id, addresses, token, partner, store, gateway, strict, strangers, signing-key
  [2]
  $ with 'version = 1' 'id = ["BANK"]'
  ediseal: */bank/ediseal.toml, line 2: id must be a string, a number, true or false
  [2]
  $ with "${start[@]}" 'addresses = "BANK"'
  ediseal: */bank/ediseal.toml, line 3: addresses must be a list of strings, such as ["A", "B"]
  [2]
  $ with "${start[@]}" 'token = 1'
  ediseal: */bank/ediseal.toml, line 3: token must be a table
  [2]
  $ with "${start[@]}" '[token]' 'sessions = 0'
  ediseal: */bank/ediseal.toml, line 4: sessions must be a number from 1 to 256
  [2]
  $ with "${start[@]}" '[token]' 'soft = "yes"'
  ediseal: */bank/ediseal.toml, line 4: soft must be true or false
  [2]
  $ with "${start[@]}" '[store]' 'url = "mysql://bank"'
  ediseal: */bank/ediseal.toml, line 4: the store's URL must begin with postgresql://
  [2]
  $ iconv -t UTF-16 good.toml >bank/ediseal.toml && bank partner list
  ediseal: */bank/ediseal.toml is not UTF-8 text; UTF-16, perhaps
  hint: save it as UTF-8
  [2]
  $ cp good.toml bank/ediseal.toml

A home without a token cannot use one.

  $ bank sign pay.edi -o no
  ediseal: this home has no token
  hint: give it one with `ediseal init --force` and --token or --soft
  [2]
  $ ediseal-keys change-pin --new-pin-file pin --home bank
  ediseal-keys: this home has no token
  hint: name one with --token
  [2]

SoftHSM would misread the path of its own folder.

  $ ediseal init --home 'a#b' --id A --soft
  ediseal: SoftHSM cannot work in a folder whose path holds # or =
  hint: choose another home
  [2]

A new PIN is not empty, and is typed twice alike. Ctrl-D gives up.

  $ asked() { on_terminal 'ediseal init --home new --id NEW --soft' "$@" | grep ^ediseal; }
  $ asked PIN: ''
  ediseal: no PIN was entered
  [2]
  $ asked PIN: first-try again: second-try
  ediseal: the two entries differ
  [2]
  $ asked PIN: $'\004'
  ediseal: cancelled
  [2]
