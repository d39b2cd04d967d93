# shellcheck shell=bash
# shellcheck disable=SC2154 # run-transcript sets project, and servers.sh sets postgres_programs.
# Puts what a release has stored into a transcript's folder. README.md says what is there.

# load_release COMMIT unpacks that release's data, as if its programs had worked in this folder on
# this host. It runs none of today's programs, so the stores are still in the release's schema. With
# STORE=postgresql, it takes the homes that have their stores there.
load_release() {
  local store=${STORE:-sqlite} made_under=/tmp/ediseal-released here home file
  local made_in=$made_under/$store
  here=$(pwd -P)
  tar -xzf "$project/tests/released/$1/data.tar.gz" --no-same-owner --strip-components=1 "$store" || return
  [[ $store == sqlite || -n ${postgres:-} ]] || start_postgres
  for file in shown/*.status ceremony/softhsm2.conf; do
    [[ ! -e $file ]] || sed -i "s|$made_in|$here|g" "$file"
  done
  for home in ca payer bank shop; do
    if [[ $store == sqlite ]]; then
      move_jobs $home | sqlite3 -bail $home/store.sqlite
    else
      sed -i "s|$made_under/server|$HOME/postgres|" $home/ediseal.toml && database $home >/dev/null &&
        { cat $home.sql && echo 'RESET search_path;' && move_jobs $home; } |
        "$postgres_programs/psql" -h ~/postgres -U ediseal -d $home -Xq -v ON_ERROR_STOP=1 -f - >/dev/null
    fi || return
  done
}

# job_key DIGEST PURPOSE is the release's key for the job with that input and those outputs.
job_key() { printf '%s%b' "$1" "$2" | sha256sum | cut -c1-64; }

# replace_in_paths OLD NEW prints the SQL that does so in each job's files.
replace_in_paths() {
  local column
  for column in target staged; do
    if [[ $store == sqlite ]]; then
      echo "UPDATE job_files SET $column = CAST(replace(CAST($column AS TEXT), '$1', '$2') AS BLOB);"
    else
      echo "UPDATE job_files SET $column = convert_to(replace(convert_from($column, 'UTF8'), '$1', '$2'), 'UTF8');"
    fi
  done
}

# move_jobs HOME prints the SQL that moves a home's jobs to this folder and this host. A job's key is
# a hash that covers its outputs' paths, so it is made anew from the file job-keys. Staged files are
# named after the key's first 24 digits and rejected ones after its first 16, so they are renamed.
move_jobs() {
  local digest purpose old new digits file
  echo 'BEGIN;'
  while read -r _ digest purpose; do
    old=$(job_key "$digest" "$purpose")
    new=$(job_key "$digest" "${purpose//"$made_in"/$here}")
    echo "UPDATE job_files SET job = '$new' WHERE job = '$old';"
    for digits in 24 16; do
      replace_in_paths "${old::digits}" "${new::digits}"
      for file in "$1"/{inbox,spool/*}/.ediseal-"${old::digits}"-* "$1/rejected/${old::digits}".*; do
        [[ ! -e $file ]] || mv "$file" "${file/${old::digits}/${new::digits}}"
      done
    done
  done < <(grep "^$1 " job-keys)
  replace_in_paths "$made_in" "$here"
  echo "UPDATE job_files SET host = '$HOSTNAME' WHERE host <> ''; COMMIT;"
}

# as_shown FILE [FILTER] prints each member of shown/FILE that the JSON on standard input lacks, or has
# with another value. It allows further members, and any wording of a reason. The filter is applied to
# both first.
as_shown() {
  jq -rn --slurpfile shown "shown/$1" "def filtered: ${2:-.};"'
    def differences($now; $at):
      if type == "object" and ($now | type) == "object" then
        del(.reason) | to_entries[] | .key as $key | .value | differences($now[$key]; "\($at).\($key)")
      elif type == "array" and ($now | type) == "array" and length == ($now | length) then
        to_entries[] | .key as $key | .value | differences($now[$key]; "\($at)[\($key)]")
      else select(. != $now) | "\($at) was \(tojson), and is \($now | tojson)" end;
    (input | filtered) as $now | $shown[0] | filtered | differences($now; "")'
}

# status_of HOME is the home's status in JSON, however old its entries are.
status_of() { ediseal status --home "$1" --since 2000-01-01T00:00:00Z --json 2>/dev/null; }

# chain_holds HOME checks the journal against the head that the release showed.
chain_holds() { ediseal journal check --home "$1" --head "$(jq -r .head "shown/$1.check")" -q; }
