# frozen_string_literal: true

module Namespaced
  module Gem
    module Bundle
      # Fetches and checks a project's packages, and makes their origin records, before Bundler installs any.
      class Preflight
        # Prepended to Bundler::ParallelInstaller, whose workers print a backtrace with every error.
        module ParallelInstaller
          def call
            specs = @specs.reject(&:installed?).map(&:spec).select { |spec| spec.source.is_a?(::Bundler::Source::Rubygems) }
            project = specs.filter_map { |spec| spec.source.namespaced_project }.find(&:engaged?)
            Bundle.translating_errors { project&.preflight&.run(specs.reject { |spec| spec.name == "bundler" }, @force) }
            super
          end
        end

        def initialize(project)
          @project = project
          @paths = {}
        end

        def resolved(resolution, picks)
          @resolution = resolution
          @origins = picks.to_h { |pick| [pick.gem.name, pick.origin] }
        end

        def run(specs, force)
          @force = force
          present, wanted = specs.partition { |spec| spec.default_gem? || (!force && installed?(spec)) }
          releases = wanted.map { |spec| gem_of(spec) }.grep(Release)
          @project.session.downloads.fetch(releases) unless releases.empty?
          wanted.each { |spec| check(spec) }
          present.each { |spec| adopt(spec) }
        end

        def installed?(spec) = installed(spec)&.then { |entry| File.directory?(entry.spec.full_gem_path) } || false

        # The verified file of +spec+, or nil to leave a plain gem that is at hand to Bundler.
        def package(spec, source = spec.source)
          @paths.fetch(spec.full_name) do
            Bundle.translating_errors do
              path = @paths[spec.full_name] = find_package(spec, source)
              path&.tap { Installation.expect(path, record(spec, path), force: @force) }
            end
          end
        end

        def note_cached(spec, custom_path)
          path = ::Bundler.app_cache(custom_path).join(spec.file_name).to_s
          VendorCache.write(path, record(spec, path)) if File.file?(path) && !spec.default_gem?
        end

        private

        def origin(spec) = @project.origin_of(spec.source)

        def origins
          @origins ||= @project.lock.specs.to_h do |spec|
            [spec.name, @project.lock.source_of(spec.name).is_a?(::Bundler::Source::Rubygems) ? @project.locked_origin(spec.name) : :local]
          end
        end

        def shelf(spec) = @project.shelf(spec.source.namespaced_modes[:remote])
        def matching(entries, spec) = entries.find { |entry| entry.gem.full_name == spec.full_name }
        def installed(spec) = matching(shelf(spec).installed(spec.source, origin(spec), spec.name), spec)
        def gem_of(spec) = matching(shelf(spec).entries(spec.source, spec.name, installed: true), spec)&.gem

        def check(spec)
          path = package(spec) or return
          verify_origins(Pick.new(gem_of(spec), origin(spec))) unless @resolution
          return if ::Bundler.settings[:no_install]

          Installation.check(spec, record(spec, path), ::Bundler.bundle_path.to_s, force: @force, flag: "bundle install --redownload")
        end

        def adopt(spec)
          gem = installed(spec)&.gem
          return unless gem && !gem.default_gem?
          return if gem.stands_for?(origin(spec), shelf(spec).plain_sources) { nil } && (gem.record || !Needs.namespaced?(gem.full_spec))

          gem.adopt(record_of(Pick.new(gem, origin(spec)), gem.checksum))
        end

        def find_package(spec, source)
          gem = spec.default_gem? ? release_of(spec, source) : gem_of(spec)
          return download(gem) if gem.is_a?(Release)
          return gem&.path unless gem.is_a?(Installed)
          return unless gem.record

          [gem.cache_file, ::Bundler.app_cache.join(spec.file_name).to_s].find { |path| Native.file_checksum(path) == gem.checksum } ||
            download(release_of(spec, source) || raise(Gem::Error, "#{gem.label} #{gem.version} is no longer listed. Run `bundle update #{gem.name}`."))
        end

        def release_of(spec, source) = matching(@project.shelf(true).entries(source, spec.name, cached: false, installed: false), spec)&.gem

        def download(release)
          package = @project.session.downloads.fetch([release]).first
          if release.dup.read(package.spec)
            raise Gem::Error, "#{release.full_name} from #{release.source} has dependencies that its index does not list. " \
                              "Tell the server's operator."
          end
          package.gem.path
        end

        def record(spec, path) = record_of(Pick.new(gem_of(spec) || LocalGem.new(spec, needs: []), origin(spec)), Native.file_checksum(path))
        def record_of(pick, checksum) = @resolution ? @resolution.record(pick, origins, checksum:) : pick.record(found: origins, checksum:)

        # A lockfile that was edited or merged could take a gem from elsewhere than its dependent names.
        # Another server is no fault, since a name may have left that to the settings of whoever locked it.
        def verify_origins(pick)
          pick.gem.needs.select { |need| need.source && need.runtime? }.each do |need|
            locked = origins.fetch(need.name, :local)
            next if locked == :local || File.basename(locked.to_s) == File.basename(need.source) || twin?(need, pick)

            raise Gem::Error, "#{pick} needs #{need.label}, but the lockfile has #{Native.label(need.name, locked)}. " \
                              "Run `bundle update #{pick.gem.name}`."
          end
        end

        def twin?(need, pick)
          named = @project.session.trust.ask(need.source, pick.to_s)
          @project.lock.specs_named(need.name).any? do |spec|
            gem = gem_of(spec)
            gem && (gem.is_a?(LocalGem) ? shelf(spec).stands_for?(gem, named) : gem.checksum && gem.checksum == shelf(spec).indexed_checksum(named, gem))
          end
        end
      end
    end
  end
end
