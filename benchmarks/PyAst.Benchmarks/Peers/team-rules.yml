# The rules of samples/TeamRules that ast-grep can say, by spelling. The other three ask what a name is bound to.
id: no-timeout
language: python
severity: warning
rule:
  any:
    - pattern: 'requests.get($$$)'
    - pattern: 'requests.post($$$)'
    - pattern: 'requests.put($$$)'
    - pattern: 'requests.patch($$$)'
    - pattern: 'requests.delete($$$)'
    - pattern: 'requests.head($$$)'
    - pattern: 'requests.request($$$)'
  not: {has: {field: arguments, has: {kind: keyword_argument, regex: '^timeout'}}}
---
id: shell-true
language: python
severity: warning
rule:
  any:
    - pattern: 'subprocess.run($$$)'
    - pattern: 'subprocess.call($$$)'
    - pattern: 'subprocess.check_call($$$)'
    - pattern: 'subprocess.check_output($$$)'
    - pattern: 'subprocess.Popen($$$)'
  has: {field: arguments, has: {kind: keyword_argument, regex: '^shell *= *True'}}
---
id: eval
language: python
severity: warning
rule:
  any:
    - pattern: 'eval($$$)'
---
id: unsafe-yaml
language: python
severity: warning
rule:
  any:
    - pattern: 'yaml.load($$$)'
  not: {regex: SafeLoader}
---
id: mktemp
language: python
severity: warning
rule:
  any:
    - pattern: 'tempfile.mktemp($$$)'
---
id: banned-import
language: python
severity: warning
rule:
  kind: dotted_name
  regex: '^(pickle|marshal|shelve|dill)$'
  inside: {any: [{kind: import_statement}, {kind: import_from_statement}, {kind: aliased_import}]}
---
id: mutable-default
language: python
severity: warning
rule:
  any: [{kind: default_parameter}, {kind: typed_default_parameter}]
  has: {field: value, any: [{kind: list}, {kind: dictionary}, {kind: set}, {pattern: 'list($$$)'}, {pattern: 'dict($$$)'}, {pattern: 'set($$$)'}]}
---
id: bare-except
language: python
severity: warning
rule:
  kind: except_clause
  regex: '^except *:'
  not: {has: {kind: raise_statement, stopBy: end}}
---
id: swallowed-error
language: python
severity: warning
rule:
  kind: except_clause
  regex: '^except( (Base)?Exception( as \w+)?)?:\s*pass$'
---
id: raise-without-from
language: python
severity: warning
rule:
  kind: raise_statement
  has: {kind: call}
  not: {has: {field: cause, pattern: $_}}
  inside: {kind: except_clause, stopBy: end, has: {kind: as_pattern}}
---
id: raise-not-implemented
language: python
severity: warning
rule:
  any:
    - pattern: 'raise NotImplemented'
---
id: utcnow
language: python
severity: warning
rule:
  any:
    - pattern: 'datetime.utcnow()'
    - pattern: 'datetime.datetime.utcnow()'
---
id: sleep-in-coroutine
language: python
severity: warning
rule:
  pattern: 'time.sleep($_)'
  inside: {kind: function_definition, regex: '^async', stopBy: {kind: function_definition}}
---
id: cached-method
language: python
severity: warning
rule:
  kind: decorator
  regex: '^@(functools\.)?(lru_)?cache\b'
  inside: {kind: decorated_definition, inside: {kind: block, inside: {kind: class_definition}}}
---
id: print
language: python
severity: warning
rule:
  pattern: 'print($$$)'
  not:
    any:
      - has: {field: arguments, has: {kind: keyword_argument, regex: '^file'}}
      - inside: {kind: if_statement, regex: '^if __name__', stopBy: end}
---
id: debugger
language: python
severity: warning
rule:
  any:
    - pattern: 'breakpoint()'
    - pattern: 'pdb.set_trace()'
---
id: compare-none
language: python
severity: warning
rule:
  any:
    - pattern: '$X == None'
