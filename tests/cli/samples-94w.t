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
