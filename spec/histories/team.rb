# frozen_string_literal: true

module Histories
  # What people and bots without the plugin do to a History's project, once it has a section.
  module Team
    private

    def init = attempt("gem", "namespaced", "init").then { _1.status.success? && !_1.output.include?("WARNING") }
    def project_files = %w[Gemfile Gemfile.lock].map { |name| @machine.read(name) }

    # A fresh clone installs frozen, gets the right gems, and writes back the lockfile that it was given.
    def teammate
      return unless init && attempt("gem", "namespaced", "verify").status.success?

      before = project_files
      as_teammate do
        installed = stock("Gemfile", "install")
        raise Failure, "stock Bundler cannot install a verified project" if !installed && !@shifted && !@colliding
        raise Failure, "stock Bundler has changed the project" if project_files != before

        check_teammate if installed
      end
    end

    def check_teammate
      result = @machine.without_plugin { attempt("ruby", "-rbundler", "-e", Checks::LOAD) }
      raise Failure, "what stock Bundler has installed does not load" unless result.status.success?

      blame("a wrong gem without the plugin", oracle.faults(loaded(result), forged: @forged))
    end

    # The plugin keeps every gem of a stock update that it finds right.
    def stock_bot
      return unless init

      release(*pick(@lines).then { |line| [line.place, line.name] })
      return unless as_teammate { stock("Gemfile", "lock", "--update") }

      @forged = true
      return unless check_verdict.status.success?

      updated = locked
      attempt("bundle", "lock")
      blame("the plugin has undone an update", (locked.to_a - updated.to_a).map(&:inspect))
    end

    def as_teammate
      own = @machine.env.dup
      @machine.env.merge!("GEM_HOME" => @machine.path("../teammate"), "BUNDLE_APP_CONFIG" => @machine.path("../config"))
      yield
    ensure
      @machine.env.replace(own)
      remove "../teammate"
    end
  end
end
