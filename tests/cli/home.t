Homes, their settings, tokens and PINs.

  $ bank cert list
  ediseal: there is no home in bank
  hint: make one with `ediseal init`, or name yours with --home or EDISEAL_HOME
  [2]
  $ bank init --id BANK
  ediseal: give one of --token, --soft and --no-token
  hint: *
  [2]
  $ bank init --id THIS-ID-IS-FAR-TOO-LONG --soft
  ediseal: "THIS-ID-IS-FAR-TOO-LONG" cannot be a party's ID
  hint: *
  [2]
  $ bank init --id BANK --soft --pin-file <(echo 1234)
  ediseal: a new PIN must have 8 to 255 characters
  [2]
  $ EDISEAL_PIN_FILE= bank init --id BANK --soft
  ediseal: the new token's PIN is needed, and there is no terminal to ask on
  hint: *
  [2]
  $ on_terminal 'ediseal init --home bank --id BANK --soft' PIN: open-6es again: open-6es
  Enter the new token's PIN: 
  Enter it again: 
  made the home of BANK in bank, with a SoftHSM2 token inside
  $ stat -c %a bank bank/ediseal.toml bank/store.sqlite
  700
  600
  600
  $ bank init --id BANK --soft
  ediseal: there is already a home in bank
  hint: *
  [2]
  $ ediseal init --id ME --no-token -q && ls ~/.local/share/ediseal
  ediseal.toml
  store.sqlite
  store.sqlite-turn

A token is chosen by its URI, which never holds the PIN.

  $ bank token list
  LABEL  MODEL       STATE  URI
  BANK   SoftHSM v2  ready  pkcs11:token=BANK;serial=*?module-path=*
  -      SoftHSM v2  blank  *
  $ uri=$(bank token list --json | jq -r '.tokens[0].uri')
  $ payer init --id PAYER --token "$uri&pin-value=open-6es"
  ediseal: the token's URI holds a PIN (pin-value)
  hint: *
  [2]
  $ payer init --id PAYER --token 'pkcs11:colour=red'
  ediseal: the token's URI is malformed: an attribute is unknown or too long
  hint: *
  [2]
  $ generate() { ediseal-keys generate "$@" -o /dev/null --home payer -q; }
  $ payer init --id PAYER --token "$uri&pin-source=file:$PWD/pin" -q && EDISEAL_PIN_FILE= generate K1
  $ payer init --id PAYER --token "${uri/BANK/NONE}" --force -q && generate K2
  ediseal-keys: no token matches pkcs11:token=NONE;serial=*
  hint: *
  [4]
  $ payer init --id PAYER --token 'pkcs11:?module-path=/no/such.so' --force -q && generate K2
  ediseal-keys: cannot load the PKCS#11 module: /no/such.so: *
  hint: check module-path in the token's URI
  [4]
  $ payer init --id PAYER --token "$uri" --force -q && generate K2 --pin-file <(echo wrong-horse)
  ediseal-keys: the PIN of * was not accepted: it is wrong; C_Login returned CKR_PIN_INCORRECT (0xa0)
  hint: check the PIN before you try again: a few wrong ones lock the token
  [4]

A PIN file may come from a Windows editor, and a typed PIN is not echoed.

  $ generate K2 --pin-file <(printf '\xEF\xBB\xBFopen-6es\r\n')
  $ generate K3 --pin-file <(iconv -t UTF-16 pin)
  ediseal-keys: the PIN file * is not plain text; UTF-16, perhaps
  [2]
  $ on_terminal 'ediseal-keys generate K3 -o /dev/null --home payer -q' BANK: open-6es
  Enter the PIN of BANK: 

A home with its token inside can be moved.

  $ mv bank moved && ediseal-keys request K3 -o /dev/null --home moved -q && mv moved bank

Partners are lines of ediseal.toml, whose comments survive.

  $ bank partner add CNB.SUD --id CNB --profile cnb-1996 --ack -q && echo '# Kept.' >>bank/ediseal.toml
  $ bank partner add OTHER --clock-skew 60 -q
  $ bank partner add CNB.SUD --id CNB
  ediseal: there is already a partner CNB.SUD
  hint: *
  [2]
  $ bank partner add CNB.SUD --id CNB --profile 94w --force -q && bank partner list
  ADDRESS  ID     PROFILE  SETTINGS
  CNB.SUD  CNB    94w      -
  OTHER    OTHER  default  clock-skew=60
  $ grep -c Kept bank/ediseal.toml
  1
  $ bank partner add X --profile 95w
  ediseal: profile: "95w" is not one of 94w, cnb-1996, *
  [2]
  $ bank partner add X --time-zone Mars/Olympus
  ediseal: time-zone: there is no time zone "Mars/Olympus"
  hint: *
  [2]

A misspelled setting, and files of a later release, are refused.

  $ cp bank/ediseal.toml good.toml && echo 'line-brakes = "data"' >>bank/ediseal.toml && bank partner list
  ediseal: */ediseal.toml, line 15: there is no setting "line-brakes"
  hint: *
  [2]
  $ sed 's/version = 1/version = 2/' good.toml >bank/ediseal.toml && bank partner list
  ediseal: */ediseal.toml, line 1: this program knows only version 1
  hint: use a newer ediseal
  [2]
  $ cp good.toml bank/ediseal.toml && sqlite3 bank/store.sqlite 'UPDATE schema_version SET version = 99'
  $ bank cert list
  ediseal: the store has schema version 99, and this program knows only *
  hint: *
  [5]
  $ rm bank/store.sqlite && bank cert list
  ediseal: */store.sqlite is missing
  hint: *
  [5]

Misuse is exit status 2, and the help has examples.

  $ ediseal sign pay.edi
  ediseal: --output is required
  hint: see `ediseal sign --help`
  [2]
  $ ediseal cert
  ediseal: a command is missing
  hint: see `ediseal cert --help`
  [2]
  $ for command in 'ediseal' 'ediseal sign' 'ediseal cert trust' 'ediseal-keys generate' 'ediseal-ca issue'; do
  >   read -ra words <<<"$command" && diff <("${words[@]}" --help) <("${words[0]}" help "${words[@]:1}")
  > done
  $ ediseal help sing
  ediseal: this is no command, option or argument here: "sing"
  hint: see `ediseal --help`
  [2]
  $ ediseal verify --help
  ...
  Examples:
    ediseal verify signed.edi -o clean.edi
  ...

A new token keeps the addresses, and settings that contradict each other do not load.

  $ ediseal init --home kept --id A --address 541 --no-token -q && ediseal init --home kept --id A --no-token --force -q && grep addresses kept/ediseal.toml
  addresses = ["541"]
  $ ediseal partner add B --profile 94w --signers 10 --home kept
  ediseal: the partner B: 94W has room for only 9 signers
  [2]
  $ ediseal journal list --kind bogus --home kept
  ediseal: "bogus" is not one of sent, *
  [2]
  $ printf '[partner.B]\nservice = "mac"\n' >>kept/ediseal.toml && ediseal status --home kept
  ediseal: *ediseal.toml, line *: service = mac needs a mac-key
  [2]
  $ ediseal sing pay.edi
  ediseal: this is no command, option or argument here: "sing"
  hint: *
  [2]
