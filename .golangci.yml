version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - lll
    - makezero
    - nilerr
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    lll:
      line-length: 120
      tab-width: 4
    revive:
      rules:
        - name: package-comments
        - name: exported
          arguments: [disable-stuttering-check, disable-checks-on-methods]
    errcheck:
      # Printing to a stream, and closing what was only read. Files that are written go through internal/sys/atomicfile.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (io.Closer).Close
        - (io.ReadCloser).Close
        - (io/fs.File).Close
        - (*os.File).Close
        - (*github.com/gofrs/flock.Flock).Close
        - (*github.com/xuri/excelize/v2.File).Close
    staticcheck:
      dot-import-whitelist: [github.com/mmcloughlin/avo/build, github.com/mmcloughlin/avo/operand]
    depguard:
      # Imports point down this list, never up. A test may import what it needs.
      rules:
        cmd:
          list-mode: lax
          files: ['${base-path}/cmd/**', '!$test']
          allow:
            - tradeurn/internal/cli
          deny: [{pkg: tradeurn/, desc: a command only calls internal/cli}]
        stages:
          list-mode: lax
          files: ['${base-path}/stages/*.go', '!$test']
          allow:
            - tradeurn/config
            - tradeurn/internal/data/
            - tradeurn/internal/forecast/
            - tradeurn/internal/ingest/
            - tradeurn/internal/settings
            - tradeurn/internal/stat/
            - tradeurn/internal/sys/
            - tradeurn/internal/urn/
            - tradeurn/pipeline
            - tradeurn/reports
          deny: [{pkg: tradeurn/, desc: see stages/stages.go}]
        reports:
          list-mode: lax
          files: ['${base-path}/reports/**', '!$test']
          allow:
            - tradeurn/config
            - tradeurn/internal/data/
            - tradeurn/internal/settings
            - tradeurn/internal/stat/
            - tradeurn/internal/sys/
            - tradeurn/pipeline
            - tradeurn/reports/
          deny: [{pkg: tradeurn/, desc: the report is made from the result tables alone}]
        pipeline:
          list-mode: lax
          files: ['${base-path}/pipeline/**', '!$test']
          allow:
            - tradeurn/internal/data/table
            - tradeurn/internal/sys/
          deny: [{pkg: tradeurn/, desc: the pipeline knows nothing of trade}]
        settings:
          list-mode: lax
          files: ['${base-path}/config/**', '${base-path}/internal/settings/**', '!$test']
          allow:
            - tradeurn/internal/settings
            - tradeurn/internal/sys/
          deny: [{pkg: tradeurn/, desc: see internal/settings/settings.go}]
        ingest:
          list-mode: lax
          files: ['${base-path}/internal/ingest/**', '!$test']
          allow:
            - tradeurn/internal/data/
            - tradeurn/internal/ingest/
            - tradeurn/internal/settings
            - tradeurn/internal/stat/
            - tradeurn/internal/sys/
          deny: [{pkg: tradeurn/, desc: see internal/ingest/doc.go}]
        forecast:
          list-mode: lax
          files: ['${base-path}/internal/forecast/**', '!$test']
          allow:
            - tradeurn/internal/data/panel
            - tradeurn/internal/forecast/
            - tradeurn/internal/stat/
            - tradeurn/internal/sys/parallel
            - tradeurn/internal/urn/
          deny: [{pkg: tradeurn/, desc: see internal/forecast/doc.go}]
        urn:
          list-mode: lax
          files: ['${base-path}/internal/urn/**', '!$test']
          allow:
            - tradeurn/internal/stat/
            - tradeurn/internal/sys/parallel
            - tradeurn/internal/urn/
          deny: [{pkg: tradeurn/, desc: see internal/urn/doc.go}]
        data:
          list-mode: lax
          files: ['${base-path}/internal/data/**', '!$test']
          allow:
            - tradeurn/internal/data/
            - tradeurn/internal/stat/
            - tradeurn/internal/sys/
          deny: [{pkg: tradeurn/, desc: see internal/data/doc.go}]
        stat:
          list-mode: lax
          files: ['${base-path}/internal/stat/**', '!$test']
          allow:
            - tradeurn/internal/stat/
            - tradeurn/internal/sys/parallel
          deny: [{pkg: tradeurn/, desc: see internal/stat/doc.go}]
        sys:
          list-mode: lax
          files: ['${base-path}/internal/sys/**', '!$test']
          allow:
            - tradeurn/internal/sys/
          deny: [{pkg: tradeurn/, desc: see internal/sys/doc.go}]
        mathematics:
          list-mode: lax
          files:
            - '${base-path}/internal/{stat,urn,forecast,data/panel}/**'
            - '!${base-path}/internal/stat/kernel/gen/**' # a tool of its own, which writes the assembly
            - '!$test'
          deny:
            - {pkg: os, desc: the mathematics knows nothing of files}
            - {pkg: io, desc: the mathematics knows nothing of files}
            - {pkg: path, desc: the mathematics knows nothing of files}
            - {pkg: net, desc: the mathematics knows nothing of the network}
            - {pkg: github.com/, desc: the mathematics knows nothing of Arrow or viper}
            - {pkg: go.yaml.in/, desc: the mathematics knows nothing of YAML}
            - {pkg: tradeurn/internal/data/table, desc: the mathematics knows nothing of Arrow}
            - {pkg: tradeurn/internal/data/results, desc: the mathematics knows nothing of Arrow}
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
