Past each limit comes a refusal, within 256 MiB of memory and 5 seconds of processor time. What is
just inside it works.

  $ new_world && payer sign pay.edi -o signed.edi -q
  $ capped() { (ulimit -d 262144 -t 5 && "$@" 2>&1 | grep -v '^hint\|^rejected\|^verified' | cut -c1-200; exit "${PIPESTATUS[0]}"); }
  $ repeat() { head -n "$1" <(yes "$2") | tr -d '\n'; }
  $ message() { printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+1'UNH+1+GENRAL:D:96A:UN'" && cat && printf "UNT+%s+1'UNZ+1+1'" "$1"; }

A segment.

  $ { printf FTX+ && repeat 500000 A+ && printf "'"; } | message 3 | payer sign - -o - -q | capped bank verify - -q
  $ (printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'UNH+1+A'FTX+" && exec yes A) | tr -d '\n' | capped bank verify - || true
  ediseal: *limit of 1 MiB*

The segments that open and close a structure.

  $ long=$(repeat 4100 A) && sed "s/PAYER/$long/" signed.edi | capped bank verify -
  ediseal: *UNB is longer than the limit of 4 KiB
  [3]
  $ grouped A 1 | sed "s/UNG+/&$long/" | capped bank verify -
  ediseal: *UNG is longer than the limit of 4 KiB
  [3]
  $ iso A 1 | sed "s/PAYORD/$long/" | capped bank verify -
  ediseal: *UNH is longer than the limit of 4 KiB
  [3]
  $ iso A 1 | sed "s/UNT+4+1/&+$long/" | capped bank verify -
  ediseal: *UNT is longer than the limit of 4 KiB
  [3]
  $ printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+1'UNO+1+%s+1+1'AUNP+1+1'UNZ+1+1'" "$(repeat 66000 A)" | capped bank verify -
  ediseal: *UNO is longer than the limit of 64 KiB
  [3]

A security header's USH and USC, and the values in any security segment.

  $ printf "USH+3+1+++++++$long'UST+1+2'" | message 4 | capped bank verify -
  *USH is longer than the limit of 4 KiB
  [1]
  $ printf "USH+1+1'USC+$long'UST+1+3'" | message 5 | capped bank verify -
  *USC is longer than the limit of 4 KiB
  [1]
  $ printf "USH+1+1'USA$(repeat 300 +1)'UST+1+3'" | message 5 | capped bank verify -
  *USA has more values than its layout has places
  [1]

Security groups, by number and by size.

  $ repeat 500000 "USH+1+1'" | message 500002 | capped bank verify -
  *more than the limit of 99 security groups
  ...
  [1]
  $ { printf "USH+1+1'" && repeat 2000000 "USA+1'"; } | message 2000003 | capped bank verify -
  *exceed the limit of 2 MiB
  ...
  [1]

Nesting: a group in a group, and values in the files of other formats.

  $ { printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'" && repeat 1000000 "UNG+++++1'"; } >nested.edi && capped bank verify nested.edi
  ediseal: nested.edi: *UNG*
  [3]
  $ repeat 4000000 '[' >deep.json && capped ediseal journal verify deep.json --fingerprint "$(fingerprint root.crt)"
  ediseal: deep.json: *
  [3]
  $ { printf 'version = ' && repeat 4000000 '['; } >deep.toml && capped ediseal-keys ceremony deep.toml --dry-run
  ediseal-keys: deep.toml*depth*
  [2]
  $ repeat 4000000 "$(printf '\060\200')" >deep.der && capped ediseal inspect deep.der
  ediseal: deep.der: *damaged
  [3]

An evidence bundle's values, and its text beside the Base64.

  $ repeat 100000 '[],' >wide.json && capped ediseal journal verify wide.json --fingerprint "$(fingerprint root.crt)"
  ediseal: wide.json: the bundle has more than the limit of 2,000 values
  [3]
  $ repeat 5000000 1 >long.json && capped ediseal journal verify long.json --fingerprint "$(fingerprint root.crt)"
  ediseal: long.json: the bundle has more than the limit of 4 MiB beside its Base64
  [3]

Certificates and keys.

  $ certificate() { openssl req -x509 -newkey rsa:1024 -nodes -keyout /dev/null -subj /CN=A -addext "nsComment=$(repeat $1 A)" 2>/dev/null; }
  $ certificate 60000 >large.pem && capped ediseal inspect large.pem | head -n 1
  Certificate *
  $ certificate 70000 >large.pem && capped ediseal inspect large.pem
  ediseal: large.pem: byte 0: a certificate exceeds the limit of 64 KiB
  [3]
  $ sed "s/USR+/&$(repeat 70000 0)/" BANK1.crt >large.crt && capped ediseal inspect large.crt
  ediseal: large.crt: *limit of 64 KiB
  [3]
  $ (printf USC+ && exec yes) | capped bank cert import - || true
  ediseal: *limit of 32 MiB
  $ sed -E "s/[0-9A-F]{512}:12/$(repeat 2100 F):12/; s/2048:14/8400:14/" BANK1.req >huge.req && capped ca issue huge.req -o huge.crt
  ediseal-ca: huge.req: *8192*
  [3]

A path of CAs.

  $ authority() { openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout "$1.key" -out "$1.pem" -subj "/CN=$1" "${@:2}" 2>/dev/null; }
  $ authority 0 && for n in {1..9}; do authority $n -CA $((n - 1)).pem -CAkey $((n - 1)).key; done
  $ cat {1..8}.pem >path.pem && capped ediseal cert check path.pem --issuer 0.pem -q
  $ cat {1..9}.pem >path.pem && capped ediseal cert check path.pem --issuer 0.pem -q
  *more than the limit of 8 CAs
  [1]

The process makes no core file, its home is private, and its programs are hardened.

  $ ulimit -c unlimited 2>/dev/null; start_gateway bank && grep 'core file' /proc/$gateway/limits | xargs
  Max core file size 0 0 bytes
  $ find bank payer ca -maxdepth 1 -type f -perm /077; stat -c %a bank
  700
  $ for program in ediseal ediseal-keys ediseal-ca; do readelf -dlsW "$(type -P $program)" | grep -oE 'BIND_NOW|GNU_RELRO| PIE|__stack_chk_fail|GNU_STACK.* RW ' | sort -u | wc -l; done | xargs
  5 5 5
