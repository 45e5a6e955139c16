# frozen_string_literal: true

desc "Measure speed against stock RubyGems and Bundler (needs valgrind)"
task bench: :package do
  ruby "bench/run.rb"
end
