What `sign`, `send` and `encrypt` refuse to secure, and what `receive` refuses to decipher.

  $ new_world --profile iso-2002 && iso A 1 >in.edi
  $ package() {
  >   printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+P'UNO+P1+1:7+1+%d'" "$1"
  >   head -c "$1" /dev/zero && printf "UNP+%d+P1'UNZ+1+P'" "$1"
  > }

A message that was changed after its first signature gets no second one.

  $ payer sign in.edi -o signed.edi -q && sed s/A-1/A-2/ signed.edi | payer sign - -o no
  ediseal: message 1: its signature 1 does not match: it was changed after it was signed
  [1]

Dialects do not mix, in signatures or in an embedded certificate, and 94W has no packages.

  $ payer sign pay.edi -o - -q | payer sign - -o no --profile iso-2002
  ediseal: message 1: it is already signed in another dialect
  hint: sign it under that profile
  [2]
  $ payer sign pay.edi -o no --embed-certificate
  ediseal: message 1: an EDIFACT ISO 9735-5 certificate cannot be embedded under the profile 94w
  hint: send it by reference, without embed-certificate
  [2]
  $ package 3 | payer sign - -o no --profile 94w
  ediseal: package P1: 94W has no security for packages
  hint: use the profile iso-2002
  [2]

An AUTACK names what it secures by the interchange's reference.

  $ printf "UNH+1+PAYORD:D:96A:UN'BGM+450'UNT+3+1'" >bare.edi
  $ payer sign bare.edi -o no --profile iso-2002 --detached hash
  ediseal: an AUTACK cannot refer to a message without UNB
  [3]

A package must be whole, and hold nothing but its object.

  $ package 3 | sed 's/+1+3/+1/' | payer sign - -o no
  ediseal: standard input: byte 38: UNO lacks its reference, or the length of its object
  [3]
  $ package 300 | head -c 100 >short.edi; payer sign short.edi -o no
  ediseal: short.edi: byte 100: the input ends inside the object of a package
  hint: the file may be cut short
  [3]
  $ package 3 | sed "s/UNP/FTX'UNP/" | payer sign - -o no
  ediseal: standard input: byte 56: FTX is out of place in a package
  hint: UNO's length, or its count of segments, may be wrong; the object begins right after a terminator, with no line break
  [3]

A keyed digest and a bundle of evidence are made in memory, so each has a limit.

  $ package 17000000 >large.edi && payer sign large.edi -o no --hash des-cbc
  ediseal: large.edi: package P1: it exceeds the limit of 16 MiB for hash = des-cbc
  [3]
  $ payer send large.edi -o large-sent.edi -q && payer journal export P/P1 -o no
  ediseal: the message is larger than a bundle's limit of 16 MiB
  hint: hand over its evidence, from `ediseal journal show`, with the certificates
  [2]

The teller's totals have a limit too.

  $ { printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'UNH+1+PAYMUL:D:96A:UN'LIN+1'" &&
  >   printf "SEQ++1'MOA+9:1:%s'" {A..K}{A..J}{A..J} && printf "UNT+2203+1'UNZ+1+1'"; } >many.edi
  $ on_terminal 'ediseal sign many.edi -o no --home payer' | tail -n 1
  ediseal: message 1: the payments are in more currencies than there are
  [3]

Only a plain message is enciphered, and not within a secured envelope.

  $ payer encrypt signed.edi -o secret.edi -q && payer encrypt secret.edi -o no
  ediseal: message 1: it is already enciphered
  [3]
  $ package 3 | payer encrypt - -o no
  ediseal: package P1: a CIPHER holds only messages
  [3]
  $ payer sign in.edi -o - -q --level interchange | payer encrypt - -o no
  ediseal: interchange A: enciphering its messages would break its security
  hint: secure the envelope last, as `ediseal send` does
  [3]

A CIPHER that is not laid out as one is rejected before a key is used.

  $ altered() { segments secret.edi | sed "$1" | recounted | bank decrypt - -o no -q; }
  $ altered '/^US[HACB]/d'
  message 1 (CIPHER) of interchange A: REJECTED, code 14: the CIPHER cannot be read: USH is missing
  [1]
  $ altered '/^USH/d; /^US[AC]/d'
  message 1 (CIPHER) of interchange A: REJECTED, code 14: the CIPHER cannot be read: USH is missing
  [1]
  $ altered 's/^USH+94W+4/USH+94W+1/'
  message 1 (CIPHER) of interchange A: REJECTED, code 14: the CIPHER cannot be read: the service is not confidentiality
  [1]
  $ altered 's/^USH+94W+4+00+++2/USH+94W+4+00+++999/'
  message 1 (CIPHER) of interchange A: REJECTED, code 14: the CIPHER cannot be read: the filter "code 999" is not supported
  [1]
  $ altered '/^USC/d'
  message 1 (CIPHER) of interchange A: REJECTED, code 14: the CIPHER cannot be read: one USA, and one or two USC, are expected
  [1]
  $ altered "/^UNT/i UST+00'"
  message 1 (CIPHER) of interchange A: REJECTED, code 14: the CIPHER cannot be read: a CIPHER has one USH, with the link 00, and no trailer
  [1]
  $ altered "/^UNT/i FTX+AAA'"
  message 1 (CIPHER) of interchange A: REJECTED, code 14: the CIPHER cannot be read: FTX is out of place
  [1]
  $ printf "USD+00'\n%.0s" {1..10000} >usd && altered '/^USB/r usd'
  message 1 (CIPHER) of interchange A: REJECTED, code 14: the CIPHER cannot be read: there are more than the limit of 9,999 USD segments
  [1]

SoftHSM has no OAEP with SHA-256. A message that asks for that unagreed is rejected, and is not
taken for trouble with the token.

  $ payer partner add BANK --oaep-hash sha256 --session-keys host -q
  $ payer encrypt signed.edi -o - -q | bank decrypt - -o no -q
  message 1 (CIPHER) of interchange A: REJECTED, code 13: its key is not enciphered as agreed, and the token cannot decipher AES-256-GCM under OAEP with SHA-256 by itself: *
  [1]

Nothing is deciphered in a forged envelope: the report knows the message only as a CIPHER. The
same message in its true envelope is deciphered.

  $ agree --level message,interchange --cipher aes256 && payer send in.edi -o sent.edi -q
  $ received() { bank receive - -o clean.edi --json | jq -c '.messages[] | [.type, .code]'; }
  $ sed -E "s/(USR.1:)[0-9A-F]{16}([0-9A-F]*'UNZ)/\10000000000000000\2/" sent.edi | received
  ["CIPHER",1]
  [1]
  $ received <sent.edi
  ["PAYORD",0]
