# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Looks for signs of namespaces where the Gemfile shows none. Every bundle goes through this, so it loads the
    # native library only once there is a sign.
    module Evidence
      REMOTE = /^GEM\r?\n  remote: (\S+)/
      LOGIN = %r{//[^/]*@}

      class << self
        # Whether +lockfile+ has a built gem, or a source that is not among the Gemfile's +sources+.
        def in_lockfile?(lockfile, sources)
          return true if lockfile.lists_plugin?

          written = sources.rubygems_sources.flat_map(&:remotes).map { |remote| without_login(remote.to_s) }
          locked = lockfile.stored.b.scan(REMOTE).flatten.map { |url| without_login(url) }
          (locked - written).any? && Native.available?
        end

        # The last line of an EarlierExport sets this.
        def earlier_export? = Bundler.settings["ignore_messages.#{NAME}"]

        # Whether an installed gem could be mistaken for one of +specs+, or has more to say about it.
        def in_gem_home?(specs) = any_namespaced?(specs) && Native.available? && InstalledGems.new.concern?(specs)

        def in_app_cache?
          AppCache.records? && Native.available?
        rescue Bundler::GemfileNotFound
          false # A tool is building a definition outside any project.
        end

        # Whether one of the +specs+ that Bundler has resolved by itself shows that there is more to them.
        def in_result?(specs)
          names = specs.flat_map(&:dependencies).map(&:name)
          names.any? { |name| GemName.needs_plugin?(name) } || in_gem_home?(specs)
        end

        private

        def without_login(url) = url.sub(LOGIN, "//")

        def any_namespaced?(specs)
          versions = specs.to_h { |spec| [spec.name, spec.version] }
          Gem::Specification.stubs.any? do |stub|
            versions[stub.name] == stub.version && SpecText.namespaced?(File.binread(stub.loaded_from))
          rescue SystemCallError, TypeError
            false # A gem that has no file has no record.
          end
        end
      end
    end
  end
end
