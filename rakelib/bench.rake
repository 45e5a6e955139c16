# frozen_string_literal: true

desc "Measure speed against stock RubyGems and Bundler (needs valgrind)"
task bench: :package do
  abort "Install valgrind first: bin/setup valgrind" unless system("valgrind", "--version", out: File::NULL)
  ruby "bench/run.rb"
end
