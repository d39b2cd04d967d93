`ediseal check` finds what will stop work or weaken it. It needs no PIN.

  $ new_world && check() { env -u EDISEAL_PIN_FILE "${clock[@]}" ediseal check --home bank "$@"; } && clock=()
  $ topics() { check --json | tee -a all.json | jq -r '[.concerns[] | select(.level == "problem") | .topic] | unique | join(" ")'; true; }
  $ check
  problem: the home is not strict, so *test interchange*any certified party without a partner's table is served*
    hint: give each partner a table, then put strict = true at the top of ediseal.toml
  1 problem, 0 notes
  [1]

A strict home with an ordinary partner passes. Notes do not fail it.

  $ sed -i '1i strict = true' bank/ediseal.toml && bank partner add PAYER --profile 94w --ack --cipher aes256 -q && check
  note: partner PAYER: signatures do not bind the message type, the parties or the test indicator
    hint: agree it with the partner, then run `ediseal partner set PAYER --bind`
  0 problems, 1 note
  $ clock=(faketime '+350 days') && check --json | jq -c '[.ok, .problems, [.concerns[].topic]]'
  [true,0,["no-bind","ends-soon","ends-soon"]]
  $ clock=(faketime '+370 days') && topics && clock=()
  no-certificate no-cipher-key no-own-certificate

`with` tries some settings of the partner.

  $ cp bank/ediseal.toml good.toml && with() { bank partner set PAYER -q "$@" && topics; cp good.toml bank/ediseal.toml; }
  $ with --id NOBODY; with --signers 2; with --min-rights 5; with --cipher-certificate NONE; with --min-key-bits 3072
  no-certificate no-cipher-key
  too-few-people
  too-few-people
  no-cipher-key
  no-certificate no-cipher-key no-own-certificate
  $ with --issuer 'CA|NONE'; with --issuer CA,NONE; with --office Nobody; with --issuer CA --office PAYER1 | wc -w
  unknown-issuer
  unknown-issuer
  unknown-office
  0
  $ with --profile cnb-1996; with --cipher 3des; with --cipher des; with --profile iso-2002 --unset cipher --detached signature
  weak-profile
  one-key-for-both
  one-key-for-both weak-cipher
  detached-signature
  $ for lax in '--repeats deliver' '--tests deliver' '--max-age none' '--profile iso-2002 --service integrity'; do with $lax; done | uniq -c | xargs
  4 lax-setting
  $ sed -i '1i strangers = "serve"' bank/ediseal.toml && topics && cp good.toml bank/ediseal.toml
  lax-setting

Two tables for one identity must demand the same. A suspended partner needs no certificate.

  $ bank partner add SECOND --id PAYER --profile 94w --cipher aes256 -q && check -q
  $ bank partner set SECOND --unset cipher -q && check -q
  problem: partner SECOND: the table of PAYER is for PAYER too, and differs in cipher; a sender can choose the laxer
    hint: *
  [1]
  $ bank partner set SECOND --id GONE --suspended -q && check -q && cp good.toml bank/ediseal.toml

A namesake from another CA, and a weak CA.

  $ peer_key ROOT && peer_key PAYER && peer_certificate ROOT ROOT R1 3 >other.crt && trust bank other.crt
  $ peer_certificate PAYER ROOT P1 7 | bank cert import - -q && topics && with --issuer CA | wc -w
  ambiguous-name no-certificate no-cipher-key
  0
  $ trust bank other.crt --min-key-bits 1024 && with --issuer CA && bank cert distrust R1 -q
  weak-ca

Revocation lists that are missing or overdue.

  $ x509_root Root && x509_trust bank Root.cer && x509_issue Root Shop 10 '' && bank cert import Shop.cer -q
  $ bank partner add SHOP --subject CN=Shop -q && topics
  missing-list no-certificate
  $ x509_crl Root 1 | bank cert import - -q && check -q && clock=(faketime '+8 days') && topics && clock=()
  missing-list no-certificate overdue-list

A new home lacks a CA and a certificate. No hint leads to replacing a partner's table.

  $ rm -r bank && ediseal init --home bank --id BANK --soft --strict -q && topics
  no-ca no-own-certificate
  $ jq -s '[.[].concerns[].hint | select(. == "" or contains("--force"))] | length' all.json
  0
