# frozen_string_literal: true

# Under Bundler, the boot hook comes here before the Gemfile is read. If that pins a later release, this one steps
# aside, so that no second copy has to replace it.
if defined?(Bundler) && !defined?(Gem::GemRunner) && !Object.private_method_defined?(:gemfile)
  gemfile = ENV.fetch("BUNDLE_GEMFILE", "")
  directory = Dir.pwd
  until !gemfile.empty? || directory == File.dirname(directory)
    gemfile = ["#{directory}/gems.rb", "#{directory}/Gemfile"].find { |path| File.file?(path) }.to_s
    directory = File.dirname(directory)
  end
  text = File.file?(gemfile) && File.readable?(gemfile) && ARGV.none?(/\A--gemfile/) ? File.binread(gemfile) : ""
  pinned = text[/NamespacedGemBootstrap\.new\(\s*self,\s*__dir__,\s*["'](\d[\w.]*)/n, 1]
  own = File.binread("#{__dir__}/namespaced/gem.rb")[/VERSION = "(.+)"/n, 1] if pinned
  return if pinned && Gem::Version.correct?(pinned) && Gem::Version.new(pinned) > Gem::Version.new(own)
end

require_relative "namespaced/gem"
