# frozen_string_literal: true

require "rubygems/installer"

module Namespaced
  module Gem
    # Extends one Gem::RequestSet, so that it installs what a Plan chose.
    module PlannedSet
      # +originals+ are stock RubyGems' objects for path and git gems, by name.
      def self.fill(request_set, plan, originals = {})
        request_set.extend(self).tap { |set| set.send(:follow, plan, originals) }
      end

      # Prepended to Gem::RequestSet::Lockfile, whose parser cannot read two gems in one PATH section.
      module Lockfile
        def add_PATH(out, requests) # rubocop:disable Naming/MethodName -- RubyGems' name
          @set.is_a?(PlannedSet) ? requests.each { |request| super(out, [request]) } : super
        end
      end
      ::Gem::RequestSet::Lockfile.prepend(Lockfile)

      def resolve(*) = @requests
      def sorted_requests = @requests

      # Everything is downloaded and checked first, so that a refusal leaves nothing half done.
      def install(options)
        packages = @plan.download
        list_requests
        @plan.picks.zip(@requests) { |pick, request| prepare(pick, request.spec, packages[pick], options) }
        @plan.commit
        super.tap { packages.each_key { |pick| warn_of_namesakes(pick, options[:install_dir]) } }
      end

      private

      def follow(plan, originals)
        @plan = plan
        @originals = originals
        list_requests
      end

      def list_requests
        @requests = @plan.picks.map do |pick|
          source = pick.source || (pick.gem.source if pick.gem.is_a?(Release)) || @plan.shelf.defaults.first
          ResolvedSpecification.request_for(pick, source, @originals[pick.gem.name])
        end
      end

      def prepare(pick, resolved, package, options)
        return if pick.origin == :local
        return @plan.present(pick).then { |gem| gem.adopt(@plan.record(pick, checksum: gem.checksum)) } unless package

        record = @plan.record(pick, checksum: Native.file_checksum(package.gem.path))
        resolved.installer = installer_for(package, options)
        Installation.check(pick.gem, record, resolved.installer.gem_home, force: options[:force], flag: "--force")
        Installation.expect(package.gem.path, record, force: options[:force])
        always_install << resolved.spec
      end

      # The resolution has met the dependencies; RubyGems' own check would refuse a cycle.
      def installer_for(package, options)
        options = options.merge(ignore_dependencies: true)
        options[:install_dir] &&= File.expand_path(options[:install_dir])
        package = ::Gem::Package.new(package.gem.path, options[:security_policy]) if options[:security_policy]
        ::Gem::Installer.new(package, options)
      end

      def warn_of_namesakes(pick, home)
        other = InstalledGem.named(pick.gem.name, home).find do |gem|
          (gem.default_gem? || gem.version != pick.gem.version) && !gem.from?(pick.origin, @plan.shelf.plain_sources)
        end
        return unless other

        @plan.shelf.session.host.warning(
          "#{pick} is installed beside #{other.label} #{other.version}, a different gem. " \
          "A plain `require` takes the highest version; use Bundler to choose."
        )
      end
    end
  end
end
