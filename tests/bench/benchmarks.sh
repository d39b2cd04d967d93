# shellcheck shell=bash
# shellcheck disable=SC2154 # world.sh sets tools.
# The benchmarks of ci/bench. A run and its baseline's take turns, and the pair with the median ratio counts.

# payments REFERENCE COUNT BYTES prints so many PAYMUL messages of about that size.
payments() {
  awk -v reference="$1" -v count="$2" -v bytes="$3" -v q="'" 'BEGIN {
    line = "SEQ++1" q "MOA+9:3250.50:EUR" q "RFF+CR:INV-7732" q "FII+BF+AT000000005555555555+EXAMATWW:25:5" q \
      "NAD+BE+++Example Freight AG+Harbour Street 1?+2+Linz++4020+AT" q
    lines = int(bytes / length(line))
    printf "UNB+UNOC:3+PAYER+BANK+261218:0930+%s%s", reference, q
    for (i = 1; i <= count; i++) {
      printf "UNH+%d+PAYMUL:D:96A:UN%sBGM+452+%s-%d%s", i, q, reference, i, q
      for (j = 0; j < lines; j++) printf "%s", line
      printf "UNT+%d+%d%s", 3 + 5 * lines, i, q
    }
    printf "UNZ+%d+%s%s", count, reference, q
  }'
}

# invoices COUNT BYTES prints so many INVOIC messages of about that size, in segments of 18 bytes on average.
invoices() {
  awk -v count="$1" -v bytes="$2" -v q="'" 'BEGIN {
    for (size = 0; size < bytes; size += length(item[items])) {
      items++
      item[items] = sprintf("LIN+%d++%d:EN%sIMD+F++:::%s%sQTY+47:%d:PCE%sMOA+203:%.2f%sPRI+AAA:%.2f%s", items,
        rand() * 1e8, q, substr("Hexagon bolt, zinc", 1, 4 + rand() * 14), q, rand() * 200, q, rand() * 9000, q, rand() * 300, q)
    }
    printf "UNB+UNOC:3+PAYER+BANK+261218:0930+I%s", q
    for (i = 1; i <= count; i++) {
      printf "UNH+%d+INVOIC:D:96A:UN%s", i, q
      for (j = 1; j <= items; j++) printf "%s", item[j]
      printf "UNT+%d+%d%s", 2 + 5 * items, i, q
    }
    printf "UNZ+%d+I%s", count, q
  }'
}

# rate UNITS COMMAND... prints how many units the command does in a second, with its start and end.
rate() {
  local start=$EPOCHREALTIME
  "${@:2}" >/dev/null
  awk "BEGIN { print $1 / ($EPOCHREALTIME - $start) }"
}

row() { awk -v title="$1" -v target="$4" "BEGIN { printf \"%-52s %10.0f %10.0f %7.2f  %s\\n\", title, $2, $3, $2 / $3, target }"; }

# compare TITLE TARGET OURS BASELINE takes two commands that each print a rate.
compare() {
  local ours baseline pairs=()
  for _ in $(seq "${TURNS:-5}"); do
    ours=$(eval "$3")
    baseline=$(eval "$4")
    pairs+=("$(awk "BEGIN { print $ours / $baseline }") $ours $baseline")
  done
  read -r _ ours baseline < <(printf '%s\n' "${pairs[@]}" | sort -g | sed -n "$(((${#pairs[@]} + 1) / 2))p")
  row "$1" "$ours" "$baseline" "$2"
}

one_core() { taskset -c "$(taskset -cp $$ | sed 's/.*: //; s/[-,].*//')" "$@"; }
bare_loop() { SOFTHSM2_CONF=$1/softhsm/softhsm2.conf "$tools/token_loop" "$(<pin)" "${@:2}"; }

bench_sign() {
  payments S 20000 1000 >small.edi
  compare 'sign 1 KB messages, 4 sessions (per s)' 0.90 'rate 20000 payer sign small.edi -o out.edi --force -q' 'bare_loop payer 4 20000 sign'
}

bench_verify() {
  payments V 60000 1000 | payer sign - -o signed.edi --force -q
  local alone='rate 60000 one_core ediseal verify signed.edi --home bank -q'
  compare 'verify 1 KB messages, one core (per s)' 0.75 "$alone" \
    "one_core openssl speed -seconds 1 -mr rsa2048 2>/dev/null | grep ^+F2 | cut -d: -f5"
  compare 'the same on two cores, against one' 1.7 'rate 60000 bank verify signed.edi -q' "$alone"
}

bench_large() {
  local count
  for count in 500 1; do
    payments L $count $((500000000 / count)) | payer sign - -o large.edi --force -q
    compare "verify $count x $((500 / count)) MB, one core (MB/s)" 0.70 \
      'rate 500 one_core ediseal verify large.edi --home bank -q' 'rate 500 one_core openssl dgst -sha256 large.edi'
  done
  for count in 500 100; do
    invoices $count $((500000000 / count)) | payer sign - -o large.edi --force -q
    compare "the same, $count x $((500 / count)) MB of 18-byte segments" 0.80 \
      'rate 500 one_core ediseal verify large.edi --home bank -q' 'rate 500 one_core openssl dgst -sha256 large.edi'
  done
  rm large.edi
}

bench_latency() {
  local sessions
  for sessions in 1 16; do
    cp -r payer slow$sessions && use_shim slow$sessions && token_setting slow$sessions "sessions = $sessions"
    sed -i "s|$PWD/payer/|$PWD/slow$sessions/|" slow$sessions/softhsm/softhsm2.conf
    payments D $((sessions * 300)) 1000 >slow$sessions.edi
  done
  compare 'sign with 5 ms a call, 16 sessions against 1 (per s)' 12 \
    'SHIM=delay=5 rate 4800 ediseal sign slow16.edi -o /dev/null --home slow16 -q' \
    'SHIM=delay=5 rate 300 ediseal sign slow1.edi -o /dev/null --home slow1 -q'
}

# microseconds COMMAND prints the median time of a whole process.
microseconds() {
  SOFTHSM2_CONF=payer/softhsm/softhsm2.conf hyperfine -N --warmup 3 --runs 30 --export-json start.json "$1" &>/dev/null
  jq '.results[0].median * 1e6' start.json
}

bench_start() {
  local ours='ediseal sign pay.edi --force -q --home payer -o out.edi' tool
  tool="pkcs11-tool --module /usr/lib/softhsm/libsofthsm2.so --token-label PAYER --pin $(<pin) --sign -m SHA256-RSA-PKCS -i pay.edi -o out.bin"
  compare 'one small sign, whole process (microseconds)' 'at most 1.5' "microseconds '$ours'" "microseconds '$tool'"
}

peak() { /usr/bin/time -f %M -o peak "$@" && awk '{ print $1 / 1024 }' peak; }

bench_memory() {
  local count
  for count in 1 20000; do
    payments M $count $((1075000000 / count + 200)) >huge.edi
    row "sign 1 GiB in $count (peak MiB, against the limit)" "$(peak ediseal sign huge.edi -o huge.signed --force -q --home payer)" 64 'below 1'
    row "verify it, with -o" "$(peak ediseal verify huge.signed -o huge.edi --force -q --home bank)" 64 'below 1'
  done
  payer partner add BANK --ack --force -q && rm huge.signed
  row "send it" "$(peak ediseal send huge.edi -o huge.signed -q --home payer)" 64 'below 1'
  row "receive it" "$(peak ediseal receive huge.signed -o huge.edi --ack huge.ack --force -q --home bank)" 64 'below 1'
  rm huge.* && payer partner add BANK --force -q
  for home in payer bank; do sqlite3 $home/store.sqlite 'DELETE FROM evidence; VACUUM'; done
}

receive_fresh() {
  payments "J$RANDOM" 10000 1000 | payer send - -o fresh.edi --force -q
  rate 10000 ediseal receive fresh.edi -o clean.edi --force --home "$1" -q
}

bench_journal() {
  cp -r bank young && cp -r bank old && "$tools/fill_journal" young 100000 && "$tools/fill_journal" old 1000000 && sync
  compare 'receive at 1,000,000 entries against 100,000 (per s)' 'about 1' 'receive_fresh old' 'receive_fresh young'
  ediseal journal find --home old -q
  local wanted
  for wanted in '--amount 17.50' '--text freight-17x' '--file 17.edi' '--partner OLD --to 2020-01-01'; do
    compare "find ${wanted%% *}, 1,000,000 entries (per min)" 'over 1' "rate 60 ediseal journal find $wanted --home old" 'echo 60'
  done
  rm -r young old
}

# Each of these makes an input of so many units, and prints the units that are done in a second.
repeated() { awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf "%s", text }'; }
scale_segment() {
  payments L $((100000000 / $1)) 0 | sed "s/BGM+452+/&$(repeated $(($1 / 1000)) @)/g; s/@/$(repeated 500 A+)/g" | payer sign - -o scaled --force -q
  rate 100 bank verify scaled -q
}
scale_signatures() {
  iso L $((9000 / $1)) >scaled
  for ((n = 0; n < $1; n++)); do payer sign scaled -o scaled --force -q 2>/dev/null; done
  rate 9000 bank verify scaled -q
}
scale_certificates() {
  rm -rf scaling && cp -r bank scaling
  for ((n = 0; n < $1; n++)); do openssl x509 -req -in leaf.csr -CA top.pem -CAkey top.key -set_serial $((n + 1)) 2>/dev/null; done >scaled
  [[ $(grep -c BEGIN scaled) == "$1" ]]
  rate "$1" ediseal cert import scaled --home scaling -q
}
scale_list() {
  rm -rf scaling && cp -r bank scaling
  awk -v count="$1" 'BEGIN { while (count--) printf "R\t400101000000Z\t260101000000Z\t%08X\tunknown\t/CN=A\n", count + 268435456 }' >index
  openssl ca -gencrl -config <(printf '[ca]\ndefault_ca = a\n[a]\ndatabase = index') -md sha256 -crldays 1 -cert top.pem -keyfile top.key -out scaled 2>/dev/null
  rate "$1" ediseal cert import scaled --home scaling -q
}

bench_scale() {
  openssl req -x509 -newkey rsa:2048 -nodes -keyout top.key -out top.pem -subj /CN=Top 2>/dev/null
  openssl req -newkey rsa:2048 -nodes -keyout /dev/null -subj /CN=Leaf -out leaf.csr 2>/dev/null
  ediseal cert trust top.pem --fingerprint "$(openssl x509 -in top.pem -outform DER | sha256sum | cut -c1-64)" --home bank -q
  compare 'segments of 1 MB against 100 KB (MB/s)' 'about 1' 'scale_segment 1000000' 'scale_segment 100000'
  compare '90 signatures on a message against 9 (per s)' 'about 1' 'scale_signatures 90' 'scale_signatures 9'
  compare 'import 1,000 certificates against 100 (per s)' 'about 1' 'scale_certificates 1000' 'scale_certificates 100'
  compare 'a list of 200,000 against 20,000 (entries per s)' 'about 1' 'scale_list 200000' 'scale_list 20000'
}

bench_dstu() {
  local bits
  for bits in 257 431; do
    ediseal init --home ua$bits --id UA --soft -q && use_shim ua$bits
    SHIM=dstu ediseal-ca init K --algorithm dstu4145 --bits $bits --crl-url http://ca.example/crl -o ua$bits.cer --home ua$bits -q \
      --subject /C=UA/L=Kyiv/O=Example/OU=Keys/CN=Example/serialNumber=UA-12345678
    compare "DSTU 4145, m = $bits, against Bouncy Castle (per s)" 1 \
      "$tools/dstu_loop ua$bits.cer ua$bits.cer" "HOME=$PWD castle rate ua$bits.cer ua$bits.cer"
  done
  for bits in 256 512; do
    compare "DSTU 7564-$bits against Bouncy Castle (MB/s)" 1 "$tools/kupyna_loop $bits" "HOME=$PWD castle kupyna-rate $bits"
  done
}

bench_reader() { "$tools/reader_bench" 2>/dev/null; }
