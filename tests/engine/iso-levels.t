ISO 9735-5: layouts, levels, scopes and roles.

  $ new_world --profile iso-2002 && iso A 2 >in.edi && grouped G 2 >groups.edi
  $ round() { payer sign "$1" -o out.edi --force -q "${@:2}" && bank verify out.edi -o - -q ${check:-} | cmp - "$1" && tags out.edi; }
  $ altered() { sed "$1" out.edi | codes bank verify - "${@:2}"; }

The CA issues ISO certificates, which stay valid among other separators.

  $ segments PAYER1.crt | cut -c1-110
  USC+CA-000002+3:PAYER1:PAYER*4:CA_KEY1:CA+1+2+2+4++1:27*3:2B*2:3A*5:2A*4:3F+2:*
  USA+7:::10:1+14:2048*13:010001*12:*
  USA+4:::48:1'
  USA+3:::10:1'
  USR+1:*
  $ { printf 'UNA^|.\\#~' && tr ":+'" '^|~' <in.edi; } >other.edi && payer sign other.edi -o out.edi --embed-certificate -q
  $ ediseal init --home judge --id BANK --no-token -q && trust judge root.crt && codes ediseal verify out.edi --home judge
  codes 0 0

The two layouts.

  $ payer sign in.edi -o - -q | segments | sed -n '3,6p; 9p'
  USH+1+1+1+1+2+2+1+1::PAYER*2::BANK+1+1:*:0000'
  USA+1:::48:1'
  USC+CA-000002'
  USA+6:::10:1:11:1'
  UST+1+6'
  $ check='--profile iso-1996' round in.edi --profile iso-1996 && altered ''
  UNB UNH USH USA USC BGM MOA UST+1 USR UNT UNH USH USA USC BGM MOA UST+1 USR UNT UNZ
  codes 13 13
  [1]

Each level, and all three. OpenSSL accepts the signature over an interchange.

  $ round in.edi --level interchange
  UNB USH USA USC USA UNH BGM MOA UNT UNH BGM MOA UNT UST+1+6 USR UNZ
  $ scope_of out.edi | openssl dgst -sha256 -verify <(public_key PAYER1.crt) -signature <(sed "s/.*USR+1://; s/'.*//" out.edi | unhex)
  Verified OK
  $ altered s/PAYORD/PAYEXT/; altered "s/UNH+2.*UNT+4+2'//; s/UNZ+2/UNZ+1/"; sed 's/+BANK+/+OTHER+/' out.edi | codes payer verify -; altered '' --level message
  codes 1 1
  codes 1
  codes 13 13
  codes 13 13
  [1]
  $ altered "s/UNZ+2/UNH+3+X'UNT+2+3'UNZ+3/"; sed "s/USH.*USA+6[^']*'//" out.edi | bank verify - -q
  codes 11 11 11
  ...
  ediseal: standard input: byte *: UST stands outside any message, and no USH follows UNB or UNG
  [3]
  $ fold -w 37 out.edi | bank verify - | head -n 1
  message 1 (PAYORD) of interchange A: good, signed by PAYER with certificate CA-000002 over the interchange
  $ payer sign out.edi -o no
  ediseal: out.edi: byte 0: the interchange is secured, and securing what is in it would break that
  hint: add your signature to it, with --level interchange
  [3]
  $ payer sign out.edi -o two.edi --level interchange -q && bank verify two.edi --json | jq '.messages[0].signers | length'
  2
  $ round groups.edi --level group && altered s/G-2/G-3/
  UNB UNG USH USA USC USA UNH BGM MOA UNT UST+1+6 USR UNE UNG USH *
  codes 0 1
  [1]
  $ round groups.edi --level interchange,message,group --newlines >/dev/null && bank verify out.edi --json | jq -r '[.messages[0].signers[].level] | join(" ")'
  message group interchange
  $ payer sign in.edi -o no --level group
  ediseal: message 1 is in no group, which is the agreed level
  [3]
  $ payer sign pay.edi -o no --level interchange
  ediseal: the partner BANK: 94W has only the issuer's signature of a message, *
  [2]

A package's object is any bytes, and no line break in it is layout.

  $ { printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+P'UNO+P1+1:7+1+300000'" && { printf "\r\n'UNP+" && openssl rand 300000; } | head -c 300000 && printf "UNP+300000+P1'UNZ+1+P'"; } >package.edi
  $ tags() { head -c 80 "$1" | grep -ao "UNO+[^']*'"; } && round package.edi --newlines && (tags() { :; } && round package.edi --level message,interchange)
  UNO+P1+1:7+1+300000:4'
  $ altered "s/'\r$/'\t/"
  codes 1
  [1]
  $ sed 's/+1+300000/+1+299999/' package.edi | payer sign - -o no 2>&1 | tail -n 1
  hint: UNO's length, or its count of segments, may be wrong; *
  [3]

Scope 2 covers the signatures within it; scope 1 leaves them free. There is room for 99.

  $ iso S 1 | payer sign - -o one.edi -q && inner="s/USH+1+1+.*USA+6[^']*'BGM/BGM/; s/UST+1+6'USR[^']*'//; s/UNT+16/UNT+10/"
  $ payer sign one.edi -o out.edi --force -q && altered "$inner"
  codes 0
  $ payer sign one.edi -o out.edi --force -q --scope 2 && altered '' && altered "$inner"
  codes 0
  codes 1
  [1]
  $ sed "s/.*\(USH+1+2\)/\1/; s/UST+2.*//" out.edi | openssl dgst -sha256 -verify <(public_key PAYER1.crt) -signature <(sed "s/.*USR+1://; s/'.*//" out.edi | unhex)
  Verified OK
  $ for n in {3..99}; do payer sign out.edi -o out.edi --force -q --scope $((n % 2 + 1)); done; altered '' && payer sign out.edi -o no
  codes 0
  ediseal: message 1: it already has the most signatures possible, 99
  [2]

A witness need not be entitled to send, and does not stand for the sender.

  $ new_party NOTARY && bank cert import NOTARY1.crt -q && ediseal sign one.edi -o out.edi --force -q --role witness --home notary && bank verify out.edi | head -n 1
  * good, signed by NOTARY with certificate CA-000004 as witness and by PAYER with certificate CA-000002
  $ altered "$inner"; payer sign in.edi -o - -q --role notary | codes bank verify -
  codes 13
  codes 13 13
  [1]

send and receive journal and acknowledge the agreed level.

  $ agree --level group,interchange --ack && payer send groups.edi -o sent.edi -q && payer status --json | jq -r '[.unacknowledged[] | .type + .reference] | join(" ")'
  (group)G1 (group)G2
  $ bank receive sent.edi -o clean.edi --ack ack.edi -q && cmp clean.edi groups.edi && payer receive ack.edi -o /dev/null | grep accepted
    group G1 of interchange G was accepted; its SHA-256 fingerprint matches
    group G2 of interchange G was accepted; its SHA-256 fingerprint matches
  $ payer send groups.edi -o again.edi --resend -q && bank receive again.edi -o no --json | jq -c '[.delivered, .messages[].duplicate]'
  [0,true,true]
  $ bank journal export G/2 -o proof.json -q && ediseal journal verify proof.json --fingerprint "$(fingerprint root.crt)" | sed -n 2p
  group G2 of interchange G: good, signed by PAYER *
  $ agree --level interchange --ack && payer send in.edi -o - -q | sed s/A-2/A-3/ >bad.edi; bank receive bad.edi -o no --ack nak.edi --rejected aside.edi -q 2>/dev/null
  [1]
  $ cmp aside.edi bad.edi && segments nak.edi | grep -E '^US[XY]' && payer receive nak.edi -o /dev/null -q && payer status --json | jq -c '[.refused[] | .type, .code]'
  USX+A+PAYER+BANK*
  USY+1+1:*+1'
  ["(interchange)",1]
  $ agree --level message,interchange --cipher aes256 && iso C 2 >c.edi && payer send c.edi -o secret.edi -q && bank receive secret.edi -o - -q | cmp - c.edi

An outer signature keeps the line breaks that an inner one covers, and no others.

  $ iso L 2 | sed 's/MOA/\nMOA/g' >lined.edi && agree --line-breaks data && payer sign lined.edi -o covered.edi -q
  $ grouped M 1 | sed 's/MOA/\nMOA/' | payer sign - -o group.edi --level group -q && agree
  $ seal() { payer sign "$1" -o out.edi --force -q --level "${@:2}" && codes bank verify out.edi && wc -l <out.edi; }
  $ seal covered.edi interchange; seal covered.edi message,interchange; seal covered.edi interchange --newlines
  codes 0 0
  2
  codes 0 0
  2
  ediseal: *--newlines would add data, since line breaks are data here
  [2]
  $ seal group.edi interchange
  codes 0
  1
  $ payer sign lined.edi -o uncovered.edi --newlines -q && seal uncovered.edi interchange
  codes 0 0
  0
  $ agree --level interchange && payer send covered.edi -o - -q | bank receive - -o - -q | cmp - lined.edi

An interchange that comes again with the second signature is kept with both.

  $ new_key payer A1 --person A && new_key payer B1 --person B && bank cert import A1.crt B1.crt -q && agree --level interchange --signers 2
  $ iso E 1 | payer sign - -o e1.edi --key A1 -q && payer sign e1.edi -o e2.edi --key B1 -q && codes bank receive e1.edi -o e; codes bank receive e2.edi -o e
  codes 13
  codes 0
  $ bank journal export E/1 -o e.json -q && ediseal journal verify e.json --fingerprint "$(fingerprint root.crt)" --json | jq '.messages[0].signers | length'
  2
