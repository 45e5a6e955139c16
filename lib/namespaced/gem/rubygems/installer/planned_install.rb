# frozen_string_literal: true

require_relative "../patches/planned_request_set_patch"

require "rubygems/installer"

module Namespaced::Gem
  module RubyGems
    # An InstallPlan as the requests of a Gem::RequestSet, which then installs them.
    class PlannedInstall
      attr_reader :plan, :requests

      # +originals+ are stock RubyGems' objects for path and git gems, by name.
      def initialize(plan, originals = {})
        @plan = plan
        @set = plan.set
        @originals = originals
        list_requests
      end

      def fill(request_set)
        request_set.extend(PlannedRequestSetPatch)
        require_relative "../patches/lockfile_patch"
        request_set.namespaced_install = self
        @plan.invocation.stage = :planned
        request_set.errors.concat(@set.sources.errors)
        request_set
      end

      # Everything is downloaded and checked first, so that a refusal leaves nothing half done.
      # Yields the specs that are to be installed, for RubyGems to do that.
      def install(options)
        @plan.invocation.stage = :installing
        @installed_before = installed_names(options[:install_dir])
        packages = download(options)
        list_requests
        specs = @plan.candidates.zip(requests).filter_map do |candidate, request|
          prepare(candidate, request.spec, packages[candidate], options) unless candidate.origin.local?
        end
        @plan.commit
        yield specs
      ensure
        @plan.invocation.stage = nil
      end

      private

      def list_requests
        @requests = @plan.candidates.map do |candidate|
          ResolvedSpecification.request_for(candidate, source_url(candidate), @originals[candidate.gem.name])
        end
      end

      def installed_names(home) = @plan.candidates.flat_map { InstalledGem.named(_1.gem.name, home) }.map(&:full_name)

      def source_url(candidate) = candidate.origin.url || @set.sources.url_of(candidate.gem)

      # A Gem::Package for each candidate that needs one.
      def download(options)
        wanted = @plan.candidates.reject { |candidate| candidate.origin.local? || @plan.present(candidate) }
        @set.sources.downloader.start(wanted.map(&:gem).grep(Release), offline: @set.offline?)
        packages = wanted.to_h { |candidate| [candidate, package(candidate, options)] }
        return packages if packages.count { |candidate, package| reveals?(candidate.gem, package.spec) }.zero?

        @plan.reconsider
        download(options)
      end

      def package(candidate, options)
        gem = candidate.gem
        return @set.sources.downloader.fetch([gem]).first if gem.is_a?(Release)
        return Gem::Package.new(gem.path) if gem.is_a?(LocalGem)

        home = options[:install_dir] || Gem.dir
        cache_safe?(candidate, home) ? @set.sources.package(gem, home) : @set.sources.package(gem)
      end

      # RubyGems takes any file of the right name from its cache.
      def cache_safe?(candidate, home)
        gem, origin = *candidate
        all_own = InstalledGem.named(gem.name, home).all? { |it| @set.copy_check.from?(it, origin) }
        all_own && !@set.provenance.strict?(origin)
      end

      # A package can say what its index left out.
      def reveals?(gem, gemspec)
        return gem.read_gemspec(gemspec) if gem.is_a?(StockRelease)

        gem.is_a?(Release) && gem.read(SpecDependencies.of(gemspec))
      end

      def prepare(candidate, resolved, package, options)
        return adopt(candidate) unless package

        resolved.installer = installer_for(package, options)
        home = resolved.installer.gem_home
        announce(candidate, package.gem.path, home, force: options[:force] || rebuilt?(candidate, home))
        require_hook(candidate, home) unless options[:force]
        resolved.spec
      end

      def announce(candidate, path, home, force:)
        gem = candidate.gem
        verified = gem.checksum if gem.is_a?(Release)
        record = @plan.record(candidate, verified || Native.file_checksum(path))
        Overwrite.new(gem, record, home).check(path, force ? nil : "--force")
        again = @installed_before.include?(gem.full_name)
        ExpectedPackages.add(gem.full_name, record, force:, again:) unless record.plain?
      end

      # A file that the user names takes the place of another build of that very gem.
      def rebuilt?(candidate, home)
        return false unless @plan.invocation.files.value?(candidate)

        existing = InstalledGem.copy_in(home, candidate.gem.full_name) or return false
        existing.from?(candidate.origin) || PushHost.of(existing.full_spec) == candidate.origin
      end

      def adopt(candidate)
        gem = @plan.present(candidate)
        record = @plan.record(candidate, nil)
        gem.adopt(record.with_checksum(gem.checksum)) if gem.namespaced? || !record.origin.default?
        nil
      end

      # The resolution has met the dependencies; RubyGems' own check would refuse a cycle.
      def installer_for(package, options)
        options = options.merge(ignore_dependencies: true)
        options[:install_dir] &&= File.expand_path(options[:install_dir])
        package = Gem::Package.new(package.gem.path, options[:security_policy]) if options[:security_policy]
        Gem::Installer.new(package, options)
      end

      # Only the boot hook keeps namesakes apart in a program that uses no bundle.
      def require_hook(candidate, home)
        others = Namesakes.gems(candidate.gem.name, home).reject { |gem| gem.full_name == candidate.gem.full_name }
        other = others.find { |gem| namesake?(gem, candidate.origin) }
        return if other.nil? || BootHook.new.bring_up_to_date

        raise Error, "#{candidate} would be installed beside #{other.label} #{other.version}, a different gem, and a " \
                     "`require` could take either. Run `gem namespaced enable` first, or use --force."
      end

      def namesake?(gem, origin) = !@set.provenance.vouches?(gem.record, origin) && !@set.copy_check.from?(gem, origin)
    end
  end
end
