# frozen_string_literal: true

module Namespaced
  module Gem
    # The servers that a gem's Gemfile states. It may compute them, so it is evaluated, in a process of its own.
    module StatedServers
      # A Gemfile with none of these states nothing.
      SIGNS = /namespaced_server|eval|\bload\b|\brequire(?!:)/n
      SCRIPT = <<~RUBY
        require "bundler"
        require ARGV[0]
        Namespaced::Gem::Seams.watch_bundler
        $stdout, out = $stderr, $stdout
        dsl = Bundler::Dsl.new
        dsl.define_singleton_method(:gemspec) { |*| nil }
        dsl.eval_gemfile(ENV["BUNDLE_GEMFILE"])
        dsl.namespaced_declarations.servers.each { |namespace, url| out.puts "\#{namespace} \#{url}" }
      RUBY

      # By namespace, as Settings.stated has them.
      def self.of(directory)
        gemfile = Files.gemfile(directory)
        return {} unless SIGNS.match?(Files.read(gemfile.to_s).to_s)

        command = [{ "BUNDLE_GEMFILE" => gemfile }, ::Gem.ruby, "-e", SCRIPT, "#{ROOT}.rb"]
        lines = IO.popen(command, err: File::NULL, &:read).lines(chomp: true)
        servers = lines.to_h { |line| line.split(/ /, 2) } if Process.last_status.success?
        return servers.transform_keys { |namespace| namespace unless namespace.empty? } if servers

        raise Error, "#{gemfile} may state the server for short names, but cannot be evaluated. Make `bundle check` " \
                     "read it, or write each dependency with its server."
      end
    end
  end
end
