# frozen_string_literal: true

require "json"
require "open3"

module Portable
  # A Ruby to build the library for: its RbConfig, with folders that exist on this machine.
  class TargetRuby
    # Each with the Debian suites that have it.
    DEBIAN = { "3.1" => "bookworm", "3.3" => "trixie", "3.4" => "forky+experimental" }.freeze
    # Each with Debian's name for it.
    CPUS = { "x86_64" => "amd64", "aarch64" => "arm64" }.freeze

    class << self
      # Debian's, and those under +prefixes+ that are for this processor.
      def all(cpu, prefixes)
        installed = prefixes.map { |prefix| installed(prefix) }.select { |ruby| ruby.config["host_cpu"] == cpu }
        [*installed, *DEBIAN.keys.map { |abi| debian(abi, cpu) }].uniq(&:abi).sort_by(&:abi)
      end

      # The unpacked files of one of Debian's Rubies. rb-sys binds every header that has "ruby" in its path.
      def debian_root(abi, cpu)
        options = ["--variant=extract", "--architectures=#{CPUS[cpu]}",
                   "--include=ruby#{abi},ruby#{abi}-dev,libc6-dev,bundler"]
        root, status = Open3.capture2("bin/debian-root", "mri#{abi}-#{cpu}", DEBIAN[abi], *options)
        status.success? ? root.chomp : abort("Debian's Ruby #{abi} for #{cpu} could not be unpacked.")
      end

      private

      def debian(abi, cpu)
        root = debian_root(abi, cpu)
        file = "#{root}/usr/lib/#{cpu}-linux-gnu/ruby/#{abi}.0/rbconfig.rb"
        scope = Module.new
        scope.module_eval(File.read(file).sub(/RUBY_VERSION\.start_with\?\(.*?\)/, "true"), file)
        folders = { "rubyhdrdir" => "#{root}/usr/include/ruby-#{abi}.0",
                    "rubyarchhdrdir" => "#{root}/usr/include/#{cpu}-linux-gnu/ruby-#{abi}.0" }
        new(scope::RbConfig::CONFIG.merge(folders))
      end

      def installed(prefix)
        abort "RUBIES names #{prefix}, which has no bin/ruby." unless File.executable?("#{prefix}/bin/ruby")
        config = JSON.parse(IO.popen(["#{prefix}/bin/ruby", "-rjson", "-e", "print RbConfig::CONFIG.to_json"], &:read))
        return new(config) unless config["PATCHLEVEL"] == "-1"

        abort "#{prefix} is a development Ruby, whose libraries fit that build alone. It uses the source gem."
      end
    end

    attr_reader :config

    def initialize(config)
      @config = config
    end

    def abi = config.values_at("MAJOR", "MINOR").join(".")

    # From these, rb-sys learns about a Ruby that it does not run.
    def variables = config.merge("CROSS_COMPILING" => "yes").transform_keys { |key| "RBCONFIG_#{key}" }
  end
end
