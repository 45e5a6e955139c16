AllCops:
  TargetRubyVersion: 3.1
  NewCops: disable
  SuggestExtensions: false
  Exclude:
    - "{fuzz,pkg,target,tmp}/**/*"

Style/StringLiterals:
  EnforcedStyle: double_quotes

Style/StringLiteralsInInterpolation:
  EnforcedStyle: double_quotes

# A first loop starts the requests that a second one waits for.
Style/CombinableLoops:
  Enabled: false

Layout/LineLength:
  Max: 120

# The defaults are 17, 10, 7 and 8. A call to a reader counts as much as any other, and these classes are mostly those.
Metrics/AbcSize:
  Max: 24
  Exclude:
    - "{bench,examples,rakelib,spec}/**/*"

Metrics/MethodLength:
  Max: 13
  CountAsOne: [heredoc]
  Exclude:
    - "{bench,examples,rakelib,spec}/**/*"

Metrics/CyclomaticComplexity:
  Max: 9
  Exclude:
    - "{bench,examples,rakelib,spec}/**/*"

Metrics/PerceivedComplexity:
  Max: 9
  Exclude:
    - "{bench,examples,rakelib,spec}/**/*"

Metrics/BlockLength:
  Exclude:
    - "{examples,spec}/**/*"

Metrics/ClassLength:
  Max: 120

Metrics/ModuleLength:
  CountAsOne: [heredoc]

# Each object is handed what it needs, by name.
Metrics/ParameterLists:
  CountKeywordArgs: false

# Inside `module Namespaced::Gem`, the constant Gem is RubyGems' own.
Style/ClassAndModuleChildren:
  Enabled: false
