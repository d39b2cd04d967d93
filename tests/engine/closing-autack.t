The profiles bank-autack and dgfip, in which the last message of an interchange signs the others.

  $ new_world && agree --profile bank-autack && interchange A 2 >in.edi && public_key PAYER1.crt >payer.pub
  $ reason() { bank verify - --json "$@" | jq -r '.messages[0] | "\(.code) \(.reason)"'; }
  $ covered() { sed -E "s/^.*'(UNH\+1\+PAY)/\1/; s/UNH\+[0-9]+\+AUTACK.*//" "$1"; }
  $ result() { sed -E "s/.*USY\+1\+1:([0-9A-F]+)'.*/\1/" "$1"; }
  $ block() { result "$1" | unhex | openssl pkeyutl -verifyrecover -pubin -inkey payer.pub; }
  $ payer sign in.edi -o out.edi -q --key-name KEY7 && segments out.edi | tail -n 10
  UNH+3+AUTACK:4:1:UN:APACS'
  USH+7+1+3+1+2+1+1++++1:*:*'
  USA+1:16:1:48:1'
  USC+KEY7+4::BANK:1:1'
  USB+1+5:*:*+PAYER+BANK'
  USX+A'
  USY+1+1:*'
  UST+1+4'
  UNT+9+3'
  UNZ+3+A'
  $ covered out.edi | openssl dgst -sha256 -verify payer.pub -signature <(result out.edi | unhex)
  Verified OK
  $ bank verify out.edi -o clean.edi -q && cmp clean.edi in.edi && segments out.edi | codes bank verify -
  codes 0 0

The other paddings, beside OpenSSL and Bouncy Castle. The setting decides, and never the file.

  $ signs() { payer sign in.edi -o "$1.edi" --force -q --padding "$@" && codes bank verify "$1.edi" --padding "$@"; }
  $ signs pkcs1-bare && cmp <(block pkcs1-bare.edi) <(covered out.edi | openssl dgst -sha256 -binary)
  codes 0 0
  $ signs pkcs1-rehashed && covered out.edi | openssl dgst -sha256 -binary | openssl dgst -sha256 -verify payer.pub -signature <(result pkcs1-rehashed.edi | unhex)
  codes 0 0
  Verified OK
  $ signs iso9796-1 --hash sha1 && openssl pkey -pubin -in payer.pub -outform DER -out payer.der
  codes 0 0
  $ cmp <(result iso9796-1.edi | unhex | castle redundancy-recover payer.der) <(covered out.edi | openssl dgst -sha1 -binary)
  $ x509_root Root && x509_issue Root PEER 0B ''
  $ x509_trust bank Root.cer && bank cert import PEER.cer -q && openssl pkcs8 -topk8 -nocrypt -in PEER.pem -outform DER -out peer.der
  $ value=$(covered out.edi | openssl dgst -sha256 -binary | castle redundancy-sign peer.der | hex)
  $ sed "s/$(result out.edi)/$value/" out.edi | codes bank verify - --signer CN=PEER --padding iso9796-1
  codes 0 0
  $ reason <pkcs1-bare.edi; reason <iso9796-1.edi
  1 in its interchange, the signature does not match: *
  13 in its interchange, the hash function is SHA-1, and SHA-256 is agreed (profile bank-autack)
  [1]

Nothing can be added to what is covered, taken from it, or read otherwise.

  $ extra="UNH+9+PAYORD'BGM+450+X'UNT+3+9'"
  $ sed "s/UNH+3/$extra&/; s/UNZ+3/UNZ+4/" out.edi | reason; sed -E "s/UNH\+2\+.*UNT\+4\+2'//; s/UNZ\+3/UNZ+2/" out.edi | reason
  1 in its interchange, the signature does not match: *
  1 in its interchange, the signature does not match: *
  [1]
  $ sed "s/UNZ+3/${extra}UNZ+4/" out.edi | reason; sed -E "s/UNH\+1\+.*UNT\+4\+2'//; s/UNZ\+3/UNZ+1/" out.edi | reason; reason <in.edi
  11 in its interchange, the profile bank-autack needs messages without groups or packages, and then only their AUTACK
  11 in its interchange, the profile bank-autack needs messages without groups or packages, and then only their AUTACK
  13 it is not signed
  [1]
  $ for change in s/USX/FTX/ s/USY+1/USY+2/ s/USH+7/USH+7777/ "s/UNT+9/FTX'UNT+10/"; do sed "$change" out.edi | reason; done
  11 in its interchange, its AUTACK must hold one USB, one USX and up to 9 USY
  11 in its interchange, in its AUTACK, each USH needs a USY with its link and a signature, and a UST
  11 in its interchange, in its AUTACK, USH has "7777", which is no code
  11 in its interchange, in its AUTACK, FTX follows a security trailer, where no signature covers it
  [1]
  $ sed 's/+PAYER+BANK+26/+OTHER+BANK+26/' out.edi | reason --profile bank-autack
  * in its interchange, no certificate or key of OTHER is known here
  [1]
  $ sed 's/A-1/A*1?+2/' in.edi | payer sign - -o free.edi -q && codes bank verify free.edi && { printf "UNA:+.! '"; cat free.edi; } | reason
  codes 0 0
  13 in its interchange, its release character and repetition separator are *
  [1]

A wrong count takes a setting, and is never corrected in covered bytes.

  $ sed s/UNZ+3/UNZ+2/ out.edi >short.edi && bank verify short.edi -q
  ediseal: short.edi: byte *: UNZ says 2 messages, but there are 3
  ...
  [3]
  $ bank partner set PAYER --wrong-counts correct -q && bank verify short.edi -o clean.edi --force 2>&1 | grep warning && cmp clean.edi in.edi
  ediseal: warning: short.edi: byte *: UNZ says 2 messages, but there are 3; corrected
  $ sed s/UNT+4+1/UNT+5+1/ out.edi | bank verify - -q
  ediseal: *UNT says 5 segments, but there are 4
  ...
  [3]

What the profile has no room for.

  $ payer sign out.edi -o twice.edi -q; grouped G 1 | payer sign - -o twice.edi -q; payer sign in.edi -o twice.edi -q --ack
  ediseal: interchange A: it has an AUTACK already, and the profile bank-autack writes one signature
  ediseal: *the profile bank-autack needs messages without groups or packages, and then only their AUTACK
  ediseal: *the profiles bank-autack and dgfip have one signature for an interchange, and no room for *
  [2]

A repeat stays one, whatever is changed in UNB and the AUTACK, and also as n - s.

  $ agree --profile bank-autack --padding iso9796-1 && payer send in.edi -o sent.edi -q && bank receive sent.edi -o got.edi -q && cmp got.edi in.edi
  $ again() { bank receive - -o again.edi --force --json | jq -r '[.messages[] | if .held then "held" elif .duplicate then "repeat" else "code \(.code)" end] | join(" ")'; }
  $ sed -E "s/0930\+A/0931+B/; s/USX\+A/USX+B/; s/UNZ\+3\+A/UNZ+3+B/; s/(\+[15]:)20[0-9]{6}/\120200101/g; s/(USH\+7|USY|UST)\+1/\1+2/g" sent.edi | again
  repeat repeat
  $ sed "s/$(result sent.edi)/$(result sent.edi | complement payer.pub)/" sent.edi | again; segments sent.edi | again
  repeat repeat
  repeat repeat
  $ sed "s/0930+A/&++++++1/" sent.edi | again
  held held
  $ payer send in.edi -o second.edi -q
  ediseal: *the same was sent before (*), and under an AUTACK the partner would take this for a replay
  ...
  [2]
  $ payer send in.edi -o second.edi -q --resend && again <second.edi
  repeat repeat
  $ entry=$(payer journal list --json | jq '[.entries[] | select(.kind == "sent")][0].entry') && payer resend "$entry" -o third.edi -q && cmp third.edi sent.edi

Both sides keep the whole interchange as evidence.

  $ judge() { codes ediseal journal verify proof.json --fingerprint "$(fingerprint root.crt)" "$@"; }
  $ for side in "bank journal export A/1" "payer journal export $entry"; do $side -o proof.json --force -q && judge --profile bank-autack --padding iso9796-1; done
  codes 0
  codes 0

The time in the AUTACK is not signed, so it cannot satisfy max-age.

  $ bank partner set PAYER --max-age 30d -q && interchange C 1 | payer send - -o fresh.edi -q && again <fresh.edi
  held
  $ bank check | grep -A1 'signs no time'
  problem: partner PAYER: bank-autack signs no time, so max-age holds every message
  *--max-age none*
  [1]

Under dgfip, the signature is over a group's hash and that group's time.

  $ agree --profile dgfip --max-age 30d --time-zone UTC
  $ declaration() { interchange "$1" 1 | sed "s/UNH/UNG+PAYORD+DF4:146+EDI_TDFC+$2+1+UN+D:00B'&/; s/UNZ/UNE+1+1'&/"; }
  $ now=$(date +%y%m%d:%H%M) && declaration D "$now" >tax.edi
  $ accreditation=$({ printf '%036d' 1; base64 -w0 payer.der; head -c 256 /dev/zero; } | hex)
  $ payer sign tax.edi -o out.edi --force 2>&1 | grep warning && codes bank verify out.edi
  ediseal: warning: tax.edi: interchange D: no accreditation is set, so its AUTACK goes without one
  codes 0
  $ payer partner set BANK --accreditation "$accreditation" -q && payer send tax.edi -o filed.edi -q && segments filed.edi | tail -n 12 | sed "s/$accreditation/ACCREDITATION/"
  UNG+AUTACK+DF4:ZZ1+EDI_TDFC+*:*+2+UN+4:1:FA1301'
  UNH+00001+AUTACK:4:1:UN:FA1301'
  USH+1+1+3+1+2+2'
  USC++++ZZ1+2'
  USR+1:ACCREDITATION'
  USB+1++PAYER:ZZ1+BANK'
  USX++++1'
  USY+1+1:*'
  UST+1'
  UNT+9+00001'
  UNE+1+2'
  UNZ+2+D'
  $ cmp <(block filed.edi) <(grep -o "UNG.*UNE+1+1'" tax.edi | tr -d '\n' | openssl dgst -sha256 -binary; printf 20%s "${now/:/}")
  $ bank receive filed.edi -o got.edi --force -q && cmp got.edi tax.edi && sed 's/0930+D/0931+E/; s/UNZ+2+D/UNZ+2+E/' filed.edi | again
  repeat
  $ bank journal export D/1 -o proof.json --force -q && judge
  codes 0
  $ declaration F 200101:1200 | payer send - -o old.edi -q && sed "s/200101:1200+2/$now+2/" old.edi | again && sed "s/200101:1200/$now/g" old.edi | reason
  held
  1 in its interchange, the signature does not match: *
  [1]
  $ sed "s/UNE+1+2'/${extra}UNE+2+2'/" filed.edi | reason; sed "s/UNG+AUTACK/UNG+X+++$now+7'${extra}UNE+1+7'&/; s/UNZ+2/UNZ+3/" filed.edi | reason
  11 in its interchange, the profile dgfip needs one group of data, and then only the group of its AUTACK
  11 in its interchange, the profile dgfip needs one group of data, and then only the group of its AUTACK
  [1]
  $ payer sign pay.edi -o bad.edi -q --profile bank-autack --algorithm dstu4145 --hash dstu7564-256 2>&1 | head -n 1
  ediseal: *the profiles bank-autack and dgfip sign with RSA only
  [2]
  $ payer sign tax.edi -o bad.edi -q --padding pkcs1 2>&1 | head -n 1
  ediseal: *the profile dgfip has no other hash than sha256, and no other padding than pkcs1-bare
  [2]
  $ declaration G '' | payer sign - -o bad.edi -q; payer sign tax.edi -o bad.edi -q --hash sha1; payer sign tax.edi -o bad.edi -q --accreditation 00
  ediseal: *its UNG lacks the date and time, which the profile dgfip signs
  ediseal: *the profile dgfip has no other hash than sha256, and no other padding than pkcs1-bare
  ediseal: *the accreditation does not hold the key of certificate * of PAYER
  ...
  [2]
