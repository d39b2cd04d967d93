The published examples, and known answers from another implementation.

  $ need_samples && cp "$samples"/94w/* .
  $ ediseal init --home bank --id CNBASUD --no-token -q
  $ for profile in 94w cnb-1996; do
  >   trust bank known-$profile-root.edi --profile $profile && bank cert import known-$profile-certificate.edi -q
  > done

Both CAs use the same names and references, and each message still finds its certificate.

  $ for profile in 94w cnb-1996; do codes bank verify known-$profile-signed.edi --profile $profile --at 2026-12-19T00:00:00Z; done
  codes 0
  codes 0

With any byte of the scope or the trailer changed, they fail.

  $ survivors() {
  >   local text at; text=$(<known-$1-signed.edi)
  >   local before=${text%%USH+*} through=${text%UNT+*}
  >   for ((at = ${#before}; at < ${#through}; at++)); do
  >     local other=1; [[ ${text:at:1} == 1 ]] && other=2
  >     printf %s "${text:0:at}$other${text:at+1}" | bank verify - --profile "$1" --at 2026-12-19T00:00:00Z -q 2>/dev/null
  >     case $? in 1 | 3) ;; *) echo "byte $at" ;; esac
  >   done
  >   echo "$((at - ${#before})) changed"
  > }
  $ survivors 94w; survivors cnb-1996
  804 changed
  547 changed

Signing the published message, at its time and with its references, gives the published one.

  $ in_1996() { TZ=Europe/Prague at -f '1996-05-21 20:02:46' "$@" -q; }
  $ ediseal init --home ca --id CA --soft -q && in_1996 ediseal-ca init CA_KEY0 --profile cnb-1996 -o root.crt --home ca
  $ ediseal init --home old --id BANK --soft -q && trust old root.crt --profile cnb-1996 && ca register BANK --name Bank -q
  $ ediseal-keys generate BANK_KEY1 --bits 1024 --person OWNER -o bank.req --home old -q
  $ in_1996 ediseal-ca issue bank.req --reference CATEST000000021 -o bank.crt --home ca && ediseal cert import bank.crt --home old -q
  $ ediseal partner add CNBASUD --profile cnb-1996 --ack --home old -q
  $ in_1996 ediseal sign 1996-plain.edi -o ours.edi --home old
  $ masked() { sed -E "s/USR\+[0-9A-F]{256}'/USR+...'/" "$1"; }
  $ cmp <(masked ours.edi) <(masked 1996-signed.edi)
  $ cmp <(cut -d+ -f1-13 bank.crt) <(cut -d+ -f1-13 1996-certificate.edi)

Inspecting reads them all.

  $ for file in "$samples"/94w/*; do ediseal inspect "$file" | grep malformed; ediseal inspect "$file" -q || echo "$file"; done
  $ ediseal inspect 1996-certificate.edi
  Certificate CATEST000000021
  ...
    owner: * BANK (OWNER)
  ...
    valid from: * 1995-12-31T23:00:00Z
  ...
  $ ediseal inspect 2019-autack.edi
  ...
      issuer: * I.CA Qualified 2 CA/RSA 02/2016
  ...

The published CIPHER and AUTACK, but for their cryptographic values. The example's receipt is the
28th, has its own numbering, took two seconds to make, and travels under UNOA:1 where ours keeps the
syntax of what it answers.

  $ ca register CNBASUD --name CNB -q && ediseal init --home cnb --id CNBASUD --soft -q && trust cnb root.crt --profile cnb-1996
  $ ediseal-keys generate CNB_KEY1 --bits 1024 -o cnb.req --home cnb -q
  $ in_1996 ediseal-ca issue cnb.req --reference CATEST000000022 -o cnb.crt --home ca
  $ for home in old cnb; do ediseal cert import bank.crt cnb.crt --home $home -q; done
  $ ediseal partner add BANK --profile cnb-1996 --cipher des --session-keys host --home cnb -q
  $ TZ=Europe/Prague at -f '1996-05-21 20:02:49' ediseal encrypt ours.edi -o secret.edi --session-keys host --home old -q
  $ blanked() { segments "$1" | perl -pe 's/[0-9A-F]{32,}/length $&/ge'; }
  $ diff <(blanked secret.edi) <(blanked 1996-cipher.edi)
  $ sqlite3 cnb/store.sqlite "INSERT INTO counters VALUES ('to BANK', 120000000636), ('receipt interchange', 27)"
  $ TZ=Europe/Prague at -f '1996-05-21 20:07:42' ediseal receive secret.edi -o plain.edi --ack ack.edi --home cnb -q
  $ cmp plain.edi 1996-plain.edi && diff <(blanked ack.edi) <(blanked 1996-autack.edi) | sed -n 's/^[<>] //p'
  UNB+UNOD:2+CNBASUD+BANK+960521:2007+AUTACK0028'
  UNB+UNOA:1+CNBASUD+BANK+960521:2007+AUTACK0028'
  USB+1+1:19960521:200742:0200+CNBASUD+BANK'
  USB+1+1:19960521:200740:0200+CNBASUD+BANK'
  [1]
