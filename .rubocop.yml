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

Metrics/AbcSize:
  Max: 45

Metrics/MethodLength:
  Max: 20

Metrics/CyclomaticComplexity:
  Max: 14

Metrics/PerceivedComplexity:
  Max: 14

Metrics/BlockLength:
  Exclude:
    - "{examples,spec}/**/*"

Metrics/ClassLength:
  Max: 130

Metrics/ModuleLength:
  Max: 130
  CountAsOne: [heredoc]

# Inside `module Namespaced::Gem`, the constant Gem is RubyGems' own.
Style/ClassAndModuleChildren:
  Enabled: false
