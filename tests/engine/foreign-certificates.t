EDIFACT certificates as other vendors' CAs write them, made here with openssl.

  $ peer_key ROOT && peer_key PEER && peer_key TWIN && peer_certificate ROOT ROOT R1 3 >root.crt
  $ ediseal init --home bank --id BANK --no-token -q && trust bank root.crt
  $ imports() { peer_certificate PEER ROOT "$1" 7 "${2:-}" | bank cert import -; }

Only the first character of a 94W rights word is obligatory, and S505 has no fixed order.

  $ for word in A-XXXX A0--MINE A0-XXXX.MINE; do imports "$word" "s/+4++/+4+$word+/"; done
  certificate A-XXXX of PEER: added
  certificate A0--MINE of PEER: added
  certificate A0-XXXX.MINE of PEER: added
  $ imports S 's/+4++++++2:/+4++3F:1+3A:3+2B:2+27:1+2:/'
  certificate S of PEER: added

Status 3 ends like status 5, in whichever order the copies come. Status 6 gives code 6.

  $ copy() { imports "$1" "s/'USA+7/+$2&/; s/+2:2020/+2:$3/"; }
  $ copy U 1 2022 && copy U 3 2021 >/dev/null && peer_certificate PEER ROOT U 7 >u.crt && bank cert import u.crt
  certificate U of PEER: added
  certificate U of PEER: added
  $ copy U 3 2023 && copy U 1 2023 && copy U 1 2024
  certificate U of PEER: on alert
  certificate U of PEER: added, but not usable now: certificate U is * since *
  certificate U of PEER: added
  $ copy U 6 2021 >/dev/null && bank cert check u.crt | grep -o 'code [0-9]*'
  code 6
  [1]

Another CA of the same name cannot end an alert.

  $ peer_certificate TWIN TWIN T1 3 s/:TWIN/:ROOT/g >twin.crt && trust bank twin.crt && copy V 5 2021
  certificate V of PEER: on alert
  $ peer_certificate PEER TWIN V 7 's/:TWIN/:ROOT/; s/+2:2020/+2:2024/' | bank cert import -
  certificate V of PEER: added, but not usable now: certificate V is suspect since *

An ISO CA's own certificate may have three USA, like any other.

  $ modulus() { openssl rsa -in $1.pem -noout -modulus | cut -d= -f2; }
  $ iso_certificate() {
  >   local text="USC+$2+$3+1+2+2++${4:-}++2:931215:141200*3:20200101*4:20990101${5:-}'"
  >   text+="USA+6:::10+13:010001*12:$(modulus $1)'USA+4:::48'USA+3:::10+13:010001*12:$(modulus ROOT)'"
  >   printf "%sUSR+1:%s'" "$text" "$(printf %s "$text" | peer_sign ROOT)"
  > }
  $ iso_certificate ROOT I0 '3:PK1:ISO*4:PK1:ISO' >iso.crt && trust bank iso.crt --profile iso-2002

With --partner, such a certificate is that partner's own, and signs messages.

  $ ediseal init --home shop --id SHOP --no-token -q && ediseal cert trust iso.crt --fingerprint "$(fingerprint iso.crt)" --partner ISO --home shop | head -n 1
  trusted I0 as the own key of ISO
  $ ediseal cert show I0 --home shop | grep '^ *use: ' | xargs
  use: signing

A party may go by its name, and the issuer by its key's name. A name never passes for an ID.

  $ iso_certificate PEER I1 '3:::::PEER*4:::::ISO' | bank cert import -
  certificate I1 of name=PEER: added
  $ iso_certificate PEER I2 '3:K1:PEER*4:PK1' C >i2.crt && bank cert import i2.crt
  certificate I2 of PEER: added
  $ bank cert show i2.crt | grep -E '^ *(use|issued at): ' | xargs
  use: signing issued at: 1993-12-15T14:12:00

A revocation counts in whichever way it names the CA.

  $ iso_certificate PEER I2 '3:K1:PEER*4:PK1:ISO' C +2 | bank cert import - -q && bank cert import i2.crt
  certificate I2 of PEER: already known, but not usable now: certificate I2 is revoked since *
