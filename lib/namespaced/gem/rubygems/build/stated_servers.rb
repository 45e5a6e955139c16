# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # The servers that a gem's Gemfile states. It may compute them, so it is evaluated, in a process of its own.
    module StatedServers
      # A Gemfile with none of these states nothing.
      SIGNS = /namespaced_s|eval|\bload\b|\brequire(?!:)/n
      SCRIPT = <<~RUBY
        require "bundler"
        require ARGV[0]
        Namespaced::Gem::Hooks.watch_bundler
        $stdout, out = $stderr, $stdout
        dsl = Bundler::Dsl.new
        dsl.define_singleton_method(:gemspec) { |*| nil }
        dsl.eval_gemfile(ENV["BUNDLE_GEMFILE"])
        out.binmode.write Marshal.dump(dsl.namespaced_declarations.servers.places)
      RUBY

      # By namespace, as Settings.stated has them.
      def self.of(directory)
        gemfile = Files.gemfile(directory)
        return {} unless SIGNS.match?(Files.read(gemfile.to_s).to_s)

        command = [{ "BUNDLE_GEMFILE" => gemfile }, Gem.ruby, "-e", SCRIPT, "#{ROOT}.rb"]
        output = IO.popen(command, "rb", err: File::NULL, &:read)
        return Marshal.load(output) if Process.last_status.success? # rubocop:disable Security/MarshalLoad -- our own

        raise Error, "#{gemfile} may state the server for short names, but cannot be evaluated. Make `bundle check` " \
                     "read it, or write each dependency with its server."
      end
    end
  end
end
