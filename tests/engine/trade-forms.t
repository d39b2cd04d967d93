Forms that other products write, made here with OpenSSL.

  $ ediseal init --home bank --id BANK --soft -q && x509_root Root && x509_trust bank Root.cer && x509_issue Root PEER AE0001 keyUsage=digitalSignature
  $ ediseal-keys generate S --pkcs10 CN=BANK -o S.csr --home bank -q && bank partner add PEER --subject CN=PEER -q
  $ message() { peer_message PEER "USH+94W+1+01+${2:-1}+1+2+2+1+++$1+1:20261116:132333'USA+1:0:1:48:1'USC+00AE0001'" "BGM+450+$1'"; }
  $ reason() { bank verify - --json "$@" | jq -r '.messages[] | "\(.code) \(.reason)"'; }

A certificate in a package is a candidate, where that is agreed. The package is not delivered.

  $ packed() { message 1 | sed 's/UNZ.*//'; printf "UNO+P+1:1+1:1+%d'" "$(wc -c <"$1")"; cat "$1"; printf "UNP+%d+P'UNZ+2+1'" "$(wc -c <"$1")"; }
  $ openssl x509 -in PEER.cer -outform DER -out bare && hex <bare >filtered && openssl crl2pkcs7 -nocrl -certfile PEER.cer -outform DER | base64 >pkcs7
  $ packed bare | reason
  * certificate 00AE0001 is not known here
  13 it is not signed
  [1]
  $ bank partner set PEER --packaged-certificates -q && for form in bare filtered pkcs7 PEER.cer; do packed $form | codes bank verify - 2>/dev/null; done | uniq -c
        4 codes 0
  $ packed bare >packed.edi && bank receive packed.edi -o got.edi 2>&1 | grep warning && tags got.edi
  ediseal: warning: packed.edi: package P: it holds certificates, and is not delivered
  UNB UNH BGM UNT UNZ
  $ openssl req -x509 -new -key PEER.pem -subj /CN=PEER -set_serial 0xAE0001 -out own.cer && packed own.cer | reason 2>/dev/null
  3 certificate AE0001 is from CN=PEER, which is not a trusted CA
  [1]
  $ bank cert import PEER.cer -q && head -c 200 bare >cut && packed cut | codes bank verify -
  codes 0 13
  [1]
  $ packed PEER.cer | sed -E "1s/UNH.*UNO/UNO/; s/UNZ\+2/UNZ+1/" | reason
  13 it is not signed
  [1]

Scope 2 in 94W, and USR before UST, are read where there is one signature.

  $ message 2 2 >scope.edi && message 3 | sed -E "s/(UST\+01')(USR[^']*')/\2\1/" >turned.edi
  $ for file in scope.edi turned.edi; do bank verify $file -o - -q | tags; sed s/BGM+450/BGM+451/ $file | codes bank verify -; done
  UNB UNH BGM UNT UNZ
  codes 1
  UNB UNH BGM UNT UNZ
  codes 1
  [1]
  $ reason --trailer-order standard <turned.edi
  11 USR comes before UST, and trailer-order = standard is agreed
  [1]
  $ sed "s/UST/FTX+X'&/; s/UNT+8/UNT+9/" turned.edi | reason
  11 the security trailer lacks USR
  [1]
  $ sed "s/BGM/USH+94W+1+02'&/; s/UNT+8/UST+02'UNT+10/" scope.edi | reason
  13 the scope 2 is not agreed
  [1]

We write a serial number with its leading 00, and spoil no such signature by adding ours.

  $ x509_certify Root S 80FF '' && bank cert import S.cer -q
  $ interchange A 1 | bank sign - -o - -q | segments | grep USC
  USC+0080FF'
  $ for file in scope.edi turned.edi; do bank sign $file -o out.edi -q 2>&1 | head -n 1; done
  ediseal: message 1: its signature has scope 2 in 94W, or USR before UST, and a further one would spoil it
  ediseal: message 1: its signature has scope 2 in 94W, or USR before UST, and a further one would spoil it
  [3]

Wrong counts are corrected only by a setting, and wrong references never.

  $ message 4 | sed s/UNT+8/UNT+3/ | bank verify - --wrong-counts correct 2>&1 | grep warning
  ediseal: warning: *UNT says 3 segments, but there are 8; corrected
  $ message 4 | sed s/UNT+8+1/UNT+8+2/ | bank verify - -q --wrong-counts correct
  ediseal: *UNT has the reference "2", but UNH has "1"
  ...
  [3]

A large first number opens no gap, unless the first number is agreed.

  $ take() { message "$2" | sed "s/+PEER+/+$1+/" | bank receive - -o "$1$2.edi" 2>&1 | sed -n /warning/p; }
  $ bank partner add OLD --subject CN=PEER -q && bank partner add NEW --subject CN=PEER --first-sequence 863000 -q
  $ take OLD 863491; take OLD 863493; take OLD 863490
  ediseal: warning: *a gap in the sequence: number 863493 has come, but not 863492
  ediseal: warning: *out of order: number 863490 comes after 863493
  $ take NEW 863002
  ediseal: warning: *a gap in the sequence: number 863002 has come, but not 863000*

ISO/IEC 9796-2 may come as n - s, which makes no second order.

  $ bank partner add BANK --subject CN=BANK --padding iso9796-2 -q && openssl x509 -in S.cer -noout -pubkey >bank.pub
  $ iso B 1 | sed s/PAYER/BANK/ | bank sign - -o s.edi -q && value=$(signature_of s.edi | hex)
  $ sed "s/$value/$(complement bank.pub <<<"$value")/" s.edi >other.edi && ! cmp -s s.edi other.edi
  $ for file in other.edi s.edi; do bank receive $file -o $file.out --json | jq -c '.messages[] | [.ok, .duplicate]'; done
  [true,false]
  [true,true]
  $ iso B 1 | sed s/PAYER/BANK/ | bank sign - -o p.edi -q --padding pkcs1 && value=$(signature_of p.edi | hex)
  $ sed "s/$value/$(complement bank.pub <<<"$value")/" p.edi | codes bank verify - --padding pkcs1
  codes 1
  [1]
