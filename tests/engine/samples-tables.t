An independent checker compares our output with the specifications' tables. It may find only the
excesses that docs/conformance.md states.

  $ need_samples
  $ findings() { python3 "$samples/../tools/tablecheck.py" --as "$1" "${@:2}" 2>&1 | grep -E '^ *(LEN|STATUS|CODE|REPEAT|DEP|RULE|CHAR) |Error' | sed -E 's/^ +//; s/ +/ /; s/ \(x[0-9]+\)//' | sort -u; true; }
  $ plain() { if [[ $profile == iso* ]]; then grouped "$1" 2 | sed s/UNOC:4/UNOA:4:::01/; else interchange "$1" 2 | sed s/UNOC/UNOA/; fi; }

`exchange` leaves a signed file, a sent one, its receipt, and the refusal of an unsigned file.

  $ export TZ=Europe/Prague && n=0 && exchange() {
  >   n=$((n + 1)) && agree --profile "$profile" --ack "${base[@]}" "$@" && plain "A$n" | payer sign - -o "out-$n-signed.edi" -q &&
  >     plain "B$n" | payer send - -o "out-$n-sent.edi" -q && bank receive "out-$n-sent.edi" -o "got-$n.edi" --ack "out-$n-ack.edi" -q &&
  >     payer receive "out-$n-ack.edi" -q && { plain "C$n" | bank receive - -o none.edi --force --ack "out-$n-nak.edi" -q >/dev/null 2>&1; true; }
  > }
  $ world() {
  >   profile=$1 base=("${@:3}") && mkdir "$HOME/$1-$2" && cd "$HOME/$1-$2" && ediseal init --home ca --id CA --soft -q &&
  >     ca init CAKEY1 -o root.crt -q --profile "$1" --bits "$2" "${base[@]}" &&
  >     for id in PAYER BANK; do
  >       ediseal init --home "${id,,}" --id $id --soft -q && trust "${id,,}" root.crt --profile "$1" "${base[@]}" && ca register $id --name $id -q && new_key "${id,,}" ${id}1 --bits "$2"
  >     done && payer cert import BANK1.crt -q && bank cert import PAYER1.crt -q
  > }

With the keys and the hash of their time, the old profiles keep to every table.

  $ world cnb-1996 1024 && exchange --embed-certificate && exchange --filter eda && exchange --cipher des --session-keys host && findings 94w out-*
  $ world iso-1996 1024 --hash md5 --min-key-bits 1024 && exchange --embed-certificate && exchange --level message,group,interchange
  $ exchange --detached hash && base=(--min-key-bits 1024) && exchange --hash des-cbc && findings iso-1996 out-*

Today's keys and SHA-256 go past the old tables.

  $ world 94w 2048 && exchange --embed-certificate && findings 94w out-*
  CODE USA 0527 = '48' is not in the list of 94w
  LEN USR 0560 has 512 characters, table: an..256
  $ rm out-* && profile=cnb-1996 && exchange && findings 94w out-*
  LEN USR 0560 has 512 characters, table: an..256
  $ rm out-* && profile=iso-1996 && exchange && findings iso-1996 out-*
  CODE USA 0527 = '48' is not in the list of iso-1996
  LEN USR 0560 has 512 characters, table: an..256

They fit those of 2002, in the forms of examples A.3 and A.4 too.

  $ world iso-2002 2048 && mac_key MAC-KEY1 0123456789ABCDEF && exchange --embed-certificate && exchange --level message,group,interchange
  $ exchange --detached hash && exchange --hash des-cbc && exchange --detached signature --receipt-form two-headers
  $ exchange --detached signature --service mac --mac iso8731 --mac-key MAC-KEY1 --sign-from 2 && findings iso-2002 out-*

The checker does see a fault.

  $ sed s/UST+1+/UST+1+9/ "out-$n-ack.edi" >spoilt.edi && findings iso-2002 spoilt.edi
  RULE UST 0588 is wrong
