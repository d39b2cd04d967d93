Keys, requests, the CA's first steps, and trust.

  $ ediseal init --home ca --id CA --soft -q && ediseal init --home bank --id BANK --soft -q
  $ ediseal-keys generate BANK1 --organisation 'Národní banka' -o bank.req --home bank
  wrote the request for the RSA-2048 key BANK1 to bank.req
  fingerprint: *
  there is no backup: the key ends with its token
  $ segments bank.req | iconv -f latin2 -t utf-8
  USC++3:BANK1:BANK:::Národní banka+++2'
  USA+7:0:1:10:1+2048:14+010001:13+*:12'
  $ on_token bank --list-objects --type privkey | grep -E 'label|Access'
    label:      BANK1
    Access:     sensitive, always sensitive, never extractable, local
  $ ediseal-keys generate BANK1 -o again.req --home bank
  ediseal-keys: the token already has a key named BANK1
  hint: *
  [2]
  $ ediseal-keys generate BANK2 --person 'Київ' -o again.req --home bank
  ediseal-keys: "Київ" cannot stand in a certificate
  hint: *
  [2]

The CA issues only to registered subjects, and only for the request on the form.

  $ ca issue bank.req -o bank.crt
  ediseal-ca: this home is not a CA yet
  hint: *
  [2]
  $ ca init CA_KEY1 -o root.crt
  wrote certificate CA-000001 of CA, valid to *, to root.crt
  fingerprint: *
  there is no backup: the key ends with its token
  $ ca init CA_KEY2 -o other.crt
  ediseal-ca: this home is already a CA, with the key CA_KEY1
  ...
  [2]
  $ ca issue bank.req -o bank.crt
  ediseal-ca: BANK is not registered
  hint: *
  [2]
  $ ca register BANK --name 'Example Bank'
  registered BANK (Example Bank)
  $ ca issue bank.req -o bank.crt --fingerprint "$(fingerprint root.crt)"
  ediseal-ca: the request does not have that fingerprint
  [1]
  $ ca issue bank.req -o bank.crt --fingerprint "$(fingerprint bank.req)" >/dev/null
  ediseal-ca: warning: the certificate names the organisation Národní banka, but BANK is registered as Example Bank
  $ segments bank.crt | iconv -f latin2 -t utf-8
  USC+CA-000002+3:BANK1:BANK:::Národní banka+4:CA_KEY1:CA+94W+2+2+4++++++2:*+3:*+4:*'
  USA+7:0:1:10:1+2048:14+010001:13+*:12'
  USA+4:0:1:48:1'
  USR+*'
  $ openssl dgst -sha256 -verify <(public_key root.crt) -signature <(sed 's/.*USR+//' bank.crt | unhex) <(sed 's/USR+.*//' bank.crt)
  Verified OK
  $ ca issue bank.req -o - -q | cmp - bank.crt

A CA is trusted only by its fingerprint, and never by importing it.

  $ bank cert import root.crt bank.crt
  certificate CA-000001 of CA: REFUSED, code 3: *
  certificate CA-000002 of BANK: REFUSED, code 3: *
  [1]
  $ bank cert trust root.crt
  ediseal: --fingerprint is required without a terminal
  hint: *
  [2]
  $ bank cert trust root.crt --fingerprint "$(fingerprint bank.crt)"
  ediseal: the certificate does not have that fingerprint
  hint: *
  [1]
  $ trust bank bank.crt
  ediseal: certificate CA-000002 is not a CA's own, self-signed certificate
  hint: *
  [1]
  $ trust bank root.crt --profile cnb-1996
  ediseal: certificate CA-000001 was not signed by the key CA_KEY1 of CA
  hint: it was checked under the profile cnb-1996; *
  [1]
  $ peer_key WEAK 1024 && peer_certificate WEAK WEAK W 3 >weak.crt && trust bank weak.crt
  ediseal: the CA's key, RSA-1024, is too small
  hint: *
  [1]
  $ on_terminal 'ediseal cert trust root.crt --home bank' '[y/N]' n
  ...
    fingerprint: *
  ...
  ediseal: the CA is not trusted
  [1]
  $ bank cert list
  no certificates
  $ on_terminal 'ediseal cert trust root.crt --home bank' '[y/N]' y | tail -n 1
  trusted the CA CA with its key CA_KEY1

Importing takes a file that a mail program has wrapped, and refuses a changed one.

  $ sed s/BANK1/BANK9/ bank.crt | bank cert import -
  certificate CA-000002 of BANK: REFUSED, code 2: *
  [1]
  $ { printf '\xEF\xBB\xBF'; fold -w 72 bank.crt | sed 's/$/\r/'; } | bank cert import - bank.crt
  certificate CA-000002 of BANK: added
  certificate CA-000002 of BANK: already known
  $ bank cert import bank.req
  ediseal: bank.req is a request, not a certificate
  hint: *
  [3]
  $ bank cert import pay.edi
  ediseal: pay.edi: byte 0: this is no certificate, request or revocation list: it begins "UNA*
  [3]
  $ bank cert list
  REFERENCE  OWNER  KEY      ISSUER  VALID TO              STATE
  CA-000002  BANK   BANK1    CA      *  valid
  CA-000001  CA     CA_KEY1  CA      *  trusted CA
  $ bank cert show BANK
  Certificate CA-000002
    format: *EDIFACT 94W
    owner: *BANK (Národní banka)
  ...
    state: * valid
  $ [[ $(bank cert show CA-000002 --json | jq -r '.certificates[].fingerprint') == "$(fingerprint bank.crt)" ]]

Inspecting needs no home.

  $ ediseal inspect bank.req
  Request for a certificate
    owner: * BANK
  ...
  $ bank sign pay.edi -o - --embed-certificate -q | ediseal inspect -
  Interchange PAY0001
    from:    PAYER
    to:      BANK
    syntax:  UNOC, version 3
  Message 1 (PAYMUL)
    segments:  28
    Signature 01
      service:          non-repudiation of origin
  ...
      hash:             SHA-256
      value:            2048 bits, hexadecimal filter
      Certificate CA-000002
  ...
  This is what the file claims. None of it has been verified.
