# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Acts on the audit wherever a bundle is opened, locked, installed or loaded. It resolves again where the rules
    # give one answer, and otherwise stops.
    class Gate
      # That of the last #lockfile.
      attr_reader :section_update

      def initialize(watch)
        @watch = watch
        @passed = {}.compare_by_identity
      end

      # +audit+ is the LockfileAudit of a definition that has just been made.
      def open(audit)
        findings = BundleError.explaining { project.audit.conclude(audit.facts, project.lock.specs, ask: reach) }
        return outdate if !Bundler.frozen_bundle? && findings.any?(&:resolvable?)

        # Bundler would say only that the Gemfile has changed.
        refuse(findings.select { |finding| finding.error? && finding.asker == Declarations::WORDS })
      end

      # The block gives the specs that are about to be installed or activated.
      def specs(&)
        BundleError.explaining do
          specs = materialize(&)
          next specs if @passed[specs]

          findings = project.audit.of_result(specs.to_a, ask: project.set.offline? ? reach : :all)
          if repairable?(findings)
            project.sources.remote! if reach == :needed
            project.resolve_again
            specs(&)
          else
            judge(findings)
            @passed[specs] = definition.resolve
            specs
          end
        end
      end

      # The lockfile's text as it is stored. The block gives it as Bundler has it. If it is about to be written to a
      # +target+, the Gemfile's section is brought up to date with it.
      def lockfile(target)
        BundleError.explaining do
          project.origins.drop_unused(definition.resolve)
          ask = project.resolved && !project.set.offline? ? :all : reach
          judge(project.audit.of_result(ask:)) unless passed_whole?
          GemfileEdit.lift_added(run.arguments) if run.command == "add" && run.uri_argument?
          suggest_init
          text = yield project.resolved
          @watch.instructions.check(text) if project.resolved
          stored(text, target)
        end
      end

      private

      def run = @watch.run
      def definition = @watch.definition
      def project = @watch.engage

      def stored(text, target)
        return project.lockfile.stored.gsub("\r\n", "\n") if left_as_it_is?(text)
        return text unless project.declarations.section

        @section_update = SectionUpdate.new(project, text)
        section_update.write(target) if target && !Bundler.frozen_bundle?
        section_update.lockfile
      end

      # A list that is only behind is no reason to fail where nothing can be written.
      def left_as_it_is?(text)
        section = project.declarations.section
        return false unless project.lockfile.translated?
        return false if section && !Bundler.frozen_bundle? && File.writable?(section.file.path)

        unchanged = Bundler.frozen_bundle? && @watch.says(:nothing_changed?)
        unchanged || Native::StockLockfile.same?(text, project.lockfile.text)
      end

      # Whether this very resolution has passed with every build in it, as in most installs.
      def passed_whole?
        result = (project.resolved || definition).resolve
        @passed.any? { |specs, of| of.equal?(result) && (result.map(&:full_name) - specs.map(&:full_name)).empty? }
      end

      # A process that only loads the bundle uses the disk alone.
      def reach = run.may_fetch? ? :needed : :none

      def repairable?(findings)
        return false if project.resolved || Bundler.frozen_bundle?

        findings.any? { |finding| finding.resolvable? && finding.error? }
      end

      # A second definition has the sources that the first has converged, and takes them for changed.
      def outdate = @watch.attach(@watch.another(project.lockfile.text))

      # Bundler resolves again by itself when a lockfile turns out to be incomplete. The rounds go on from there.
      def materialize
        before = definition.resolve
        specs = yield project.resolved
        return specs if definition.resolve.equal?(before)

        require "bundler/lockfile_generator"
        project.resolve_again(Bundler::LockfileGenerator.generate(project.resolved || definition), quiet: true)
        yield project.resolved
      rescue Bundler::GemNotFound => e
        raise if run.installing? || Bundler.settings[:auto_install]

        refuse(passed_over.select { |finding| e.message.include?("#{finding.name}-") })
        raise
      end

      # The installed gems that Bundler was not offered. It would say only that they are missing.
      def passed_over = LockfileAudit.new(@watch).facts.findings.select { |finding| finding.fault == :namesake }

      def judge(findings)
        refuse(findings.select { |finding| finding.error? || finding.fault == :unasked })
        LocalSiblings.new(project).note if run.installing? && @watch.local_sources.any?
        return if project.set.offline?

        gained = findings.select { |it| it.fault == :gained && (it.severity == :doubt || definition.unlocking?) }
        gained.each { |finding| project.session.notice_once(finding.to_s) }
      end

      # Where a namespace was asked in vain, another try is not the fix.
      def refuse(findings)
        open = findings.find { |finding| %i[unasked unanswered].include?(finding.fault) }
        failure = project.audit.failure(open.wanted) if open
        raise FetchError, "#{open.problem}\n#{failure.message}" if failure

        Native::Finding.refuse(findings)
      end

      def suggest_init
        namespaces = ->(sources) { sources.any? { |source| !project.origins.stock?(project.origins.of(source)) } }
        return if namespaces.call(project.lock.gem_sources) || !namespaces.call(definition.resolve.map(&:source))
        return if project.declarations.section

        project.session.notice_once("Run `gem namespaced init` so that teammates and CI need only `bundle install`.")
      end
    end
  end
end
