The examples of ISO 9735-5 (annex E) and ISO 9735-6 (annexes A and B), with our own keys.

  $ new_ca --profile iso-1996 --hash hds2 --min-key-bits 1024 
  $ trust() { ediseal cert trust "$2" --fingerprint "$(fingerprint "$2")" --home "$1" -q --profile iso-1996 --hash hds2 --min-key-bits 1024; }
  $ new_party PAYER --use sign && new_party BANK && payer cert import BANK1.crt -q && iso 1 1 >in.edi && mac_key MAC-KEY1 0123456789ABCDEF
  $ example() { agree "$@" && payer sign in.edi -o out.edi --force -q && judged; }
  $ judged() { tags out.edi && codes bank verify out.edi && sed s/:EUR/:USD/ out.edi | codes bank verify -; true; }

E.1: a MAC of four bytes under a named key.

  $ example --profile iso-1996 --service mac --mac iso8731 --mac-key MAC-KEY1 && segments out.edi | grep ^USA
  UNB UNH USH USA BGM MOA UST+1 USR UNT UNZ
  codes 0
  codes 1
  USA+2:6:1:1:1+9:MAC-KEY1'
  $ [[ $(scope_of out.edi | peer_mac 0123456789ABCDEF) == $(signature_of out.edi | hex) ]]

E.2: a signature over the double-length DES hash, with the whole certificate.

  $ example --profile iso-1996 --hash hds2 --embed-certificate && segments out.edi | grep ^USA | cut -d+ -f2 | xargs -d '\n'
  UNB UNH USH USA USC USA USA USA USR BGM MOA UST+1 USR UNT UNZ
  codes 0
  codes 1
  1:11:1:1:1' 6:::10:1 4:11:1:1:1' 3:::10:1'

E.3: a signature over DES-CBC, whose key travels under the receiver's. The example's CA hashes with
square-mod-n, which is refused.

  $ example --profile iso-1996 --hash des-cbc --embed-certificate --ack && segments out.edi | sed -n '4p; 10p'
  UNB UNH USH USA USC USA USA USA USR USC BGM MOA UST+1 USR UNT UNZ
  codes 0
  codes 1
  USA+1:2:1:1:1+6:**1:0000000000000000'
  USC+CA-000003+3::BANK:ZZZ:1'
  $ sed "s/USA+4:11:1:1:1/USA+4:12:1:10:1/" out.edi | bank verify - -q
  *code 5: certificate CA-000002 is hashed with SQM (square-mod-n), which is not supported
  [1]
  $ grep -o 'USA+1[^*]*' out.edi | cut -d: -f6 | unhex >wrapped && on_token bank --decrypt -m RSA-PKCS --label BANK1 -i wrapped -o key 2>/dev/null
  $ scope_of out.edi >scope && truncate -s %8 scope && signature_of out.edi | openssl pkeyutl -verifyrecover -pubin -inkey <(public_key PAYER1.crt) | cmp - <(peer_cbc des <scope | tail -c 8)
  $ example --profile iso-1996 --hash des-cbc --session-keys host --embed-certificate | tail -n 2
  codes 0
  codes 1

A.2: an AUTACK with the signature of a message, and none of its own. We name the hash in a USA,
which the example leaves to the agreement, and so count 8 where it counts 7.

  $ example --hash md5 --detached signature --embed-certificate --ack
  UNB UNH BGM MOA UNT UNH USH USA USC USA USA USA USR USB USX USY UST+1+8 UNT UNZ
  codes 0
  codes 1
  $ sed -i "s/USA+1:::6:1'//; s/UST+1+8/UST+1+7/; s/UNT+13/UNT+12/" out.edi && judged && cp out.edi a2.edi
  UNB UNH BGM MOA UNT UNH USH USC USA USA USA USR USB USX USY UST+1+7 UNT UNZ
  codes 0
  codes 1

A.3: one message by signature and one by MAC. The example counts 2 for USH, USA and UST; the rule gives 3.

  $ second="UNH+7+PAYORD:D:96A:UN'BGM+450+SMALL'UNT+3+7'" && agree --hash md5 --detached signature --service mac --mac iso8731 --mac-key MAC-KEY1
  $ mac=$(printf %s "$second" | peer_mac 0123456789ABCDEF) && header="USH+8+2+3++2+++1::PAYER*2::BANK'USA+2:::37+9:MAC-KEY1'"
  $ sed "s/UNH+SEC1/$second&/; s/USB+2/${header}USB+1/; s/USX+/USX+1+PAYER+BANK++++7'USY+2+1:$mac'&/; s/UST+1+7/UST+2+3'&/; s/UNT+12/UNT+17/; s/UNZ+2/UNZ+3/" a2.edi >out.edi && judged
  UNB UNH BGM MOA UNT UNH BGM UNT UNH USH USC USA USA USA USR USH USA USB USX USY USX USY UST+2+3 UST+1+7 UNT UNZ
  codes 0 0
  codes 1 0
  $ sed s/SMALL/LARGE/ out.edi | codes bank verify -; sed s/UST+2+3/UST+2+2/ out.edi | codes bank verify -
  codes 0 1
  codes 13 13 11
  [1]

A.4: the acknowledgement of A.2, with a second header and the message's signature in USY. The
example counts 3 and 7; the rule gives 2 and 8.

  $ agree --hash md5 --detached signature --embed-certificate --ack && iso 4 1 | payer send - -o sent.edi -q
  $ text="USH+1+1+++2+2++1::BANK*2::PAYER+1'$(cat BANK1.crt)" && body="USB+1++BANK+PAYER'USX+4+PAYER+BANK++++1'USY+2+1:$(sed "s/.*USY+1+1://; s/'.*//" sent.edi)'"
  $ printf %s "$text$body" >scope && on_token bank --sign -m MD5-RSA-PKCS --label BANK1 -i scope -o signature 2>/dev/null
  $ printf "UNB+UNOC:4+BANK+PAYER+20261218:1100+20'UNH+20+AUTACK:4:1:UN'%sUSH+1+2+++2+2'%sUST+2+2'UST+1+8'USR+1:%s'UNT+15+20'UNZ+1+20'" "$text" "$body" "$(hex <signature)" >a4.edi && tags a4.edi
  UNB UNH USH USC USA USA USA USR USH USB USX USY UST+2+2 UST+1+8 USR UNT UNZ
  $ sed s/USX+4/USX+5/ a4.edi | codes payer receive - -o /dev/null; payer receive a4.edi -o /dev/null | grep accepted
  codes 1
    message 1 of interchange 4 was accepted; its signature fingerprint matches

Annex B: MDC-2 hashes under the EDC filter, in an AUTACK with a MAC (table B.1) or a signature (B.2).

  $ headers() { segments out.edi | grep -aE '^US[HA]' | cut -d+ -f1,2,6 | cut -c1-14 | xargs -d '\n'; }
  $ example --detached hash --hash mdc2 --filter edc --service mac --mac iso8731 --mac-key MAC-KEY1 && headers
  UNB UNH BGM MOA UNT UNH USH USA USH USA USB USX USY UST+1+3 UST+2+4 USR UNT UNZ
  codes 0
  codes 1
  USH+2+6 USA+2:::37:1 USH+9+6 USA+1:::40:1'
  $ example --detached hash --hash mdc2 --filter edc --embed-certificate && headers
  UNB UNH BGM MOA UNT UNH USH USA USC USA USA USA USR USH USA USB USX USY UST+1+3 UST+2+9 USR UNT UNZ
  codes 0
  codes 1
  USH+1+6 USA+1:::40:1' USA+6:::10:1 USA+4:11:1:1:1 USA+3:::10:1' USH+9+6 USA+1:::40:1'
